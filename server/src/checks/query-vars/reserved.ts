import type { Project } from '../../project/project';
import { declarationsIn, declarationsOf, type VarDeclaration } from '../../project/query-vars/declarations';
import { targetsSetting } from '../../project/query-vars/targets';
import { isUnused } from '../../registry/standing';
import { ADJUSTING_VARS, SELECTING_VARS } from '../../rewrite/analysis/core-vars';
import { CORE_QUERY_VARS } from '../../rewrite/table/core';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { borrowedCoreVars } from './borrowed-core-vars';

const ADVICE = 'Give yours a prefix.';

export const reserved = phpCheck(
  {
    id: 'query-var/reserved',
    severity: 'warning',
    summary: 'A query var whose name core or a post type already uses.',
  },
  (project, uri) => [
    ...declarationsIn(project, uri).flatMap((declaration) => clashOf(project, declaration)),
    ...borrowedCoreVars(project, uri),
  ],
);

/** A rule with `page_id=12` in its target means core's var. Making that public again does no harm. */
function isUsedAsCoreDoes(project: Project, { name, call }: VarDeclaration): boolean {
  const text = project.files.get(call.location.uri)?.text ?? '';
  const isFixed = new RegExp(String.raw`index\.php\?(?:[^'"\s]*&)?${name}=(?!\\?\$matches)`).test(text);
  return (
    isFixed &&
    !targetsSetting(project, name).some(
      ({ value, rule }) => rule.location.uri === call.location.uri && value.includes('$matches'),
    )
  );
}

function clashOf(project: Project, declaration: VarDeclaration): Fault[] {
  const { name, via, owner, call, spelling } = declaration;
  const location = spelling ?? call.location;
  const isType = via === 'post-type' || via === 'taxonomy';
  // Plugins register core's own taxonomies again to change their settings.
  if (isType && ['category', 'post_tag', 'post_format', 'post', 'page', 'attachment'].includes(owner!)) return [];

  const effect = SELECTING_VARS.get(name)?.replaceAll('`', '');
  if (effect) {
    return [
      {
        location,
        message: `"${name}" is core's own query var: given a value, WordPress ${effect}, which often ends in a 404. ${ADVICE}`,
        severity: isUnused(call) || isUsedAsCoreDoes(project, declaration) ? 'hint' : undefined,
      },
    ];
  }
  if (CORE_QUERY_VARS.includes(name) || ADJUSTING_VARS.has(name) || name === 'title') {
    const use = name === 'title' ? 'lists only the posts with that title' : ADJUSTING_VARS.get(name);
    const message = `"${name}" is core's own query var${use ? `, which ${use}` : ''}. If yours means something else, give it a prefix.`;
    return [{ location, message, severity: 'hint' }];
  }
  const type = isType
    ? undefined
    : declarationsOf(project, name).find((other) => other.via === 'post-type' || other.via === 'taxonomy');
  if (!type?.call.certain || type.call.dormant) return [];
  const outcome =
    type.via === 'post-type' ? 'looks for the post of that type with that slug' : 'lists the posts with that term';
  return [
    {
      location,
      message: `"${name}" is already the query var of the ${type.via.replace('-', ' ')} "${type.owner}": given a value, WordPress ${outcome}. ${ADVICE}`,
      // Declaring the type's own tag ahead of a structure that uses it is redundant, and does no harm.
      severity: via === 'tag' && owner === `%${type.owner}%` ? 'hint' : undefined,
      related: [{ location: type.call.location, message: 'Registered here.' }],
    },
  ];
}
