import type { Project } from '../../project/project';
import { declarationsOf, type VarDeclaration } from '../../project/query-vars/declarations';
import { usesOf, type VarUse } from '../../project/query-vars/reads';
import { targetsSetting } from '../../project/query-vars/targets';
import { exampleUrlsOf } from '../../project/rewrite/reach';
import { publicQueryVarsOf } from '../../project/rewrite/table';
import { ADJUSTING_VARS, ALL_CORE_VARS, SELECTING_VARS } from '../../rewrite/analysis/core-vars';
import { commandLink, inlineCode, sourceLink } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { varAt } from './occurrences';

const PLACES_SHOWN = 4;

export function hoverOnVar(cursor: Cursor): MarkdownHover | undefined {
  const found = varAt(cursor);
  if (!found) return undefined;
  const { project } = cursor;
  const { name, range } = found;
  const isCores = publicQueryVarsOf(project).get(name)?.via === 'core' || ALL_CORE_VARS.has(name);
  // Core's vars are used all over, and listing those places would tell nothing.
  const uses = isCores ? [] : usesOf(project, name);
  const paragraphs = [
    `**Query var** ${inlineCode(name)}`,
    originOf(project, name),
    ...listed('Filled by', isCores ? [] : targetsSetting(project, name), ({ rule }) => {
      const [url] = rule.placed ? exampleUrlsOf(project, rule.placed) : [];
      return `${inlineCode(rule.regex.text)} (${sourceLink(rule.location)})${url ? `, as in ${commandLink(url, 'signpost.testUrl', { url })}` : ''}`;
    }),
    ...listed(
      'Set in',
      uses.filter(({ role }) => role === 'write'),
      placeInWords,
    ),
    ...listed(
      'Read in',
      uses.filter(({ role }) => role === 'read'),
      placeInWords,
    ),
  ];
  return { markdown: paragraphs.join('\n\n'), range };
}

/** Where a var comes from, in Markdown. */
export function originOf(project: Project, name: string): string {
  const active = publicQueryVarsOf(project).get(name);
  if (active?.via === 'core') {
    const effect = SELECTING_VARS.get(name) ?? ADJUSTING_VARS.get(name);
    return `One of core's public vars${effect ? `: it ${effect}` : ''}.`;
  }
  const declarations = declarationsOf(project, name);
  if (declarations.length > 0) {
    const by = declarations
      .slice(0, PLACES_SHOWN)
      .map((each) => `${meansOf(each)} (${sourceLink(each.call.location)})`);
    return `${active ? 'Made public' : 'Made public, though not on a front-end request,'} by ${by.join(', ')}.`;
  }
  if (ALL_CORE_VARS.has(name)) return 'An argument of `WP_Query`. It is not public, so no URL or rule can set it.';
  return 'No code that Signpost can follow makes it public, so WordPress would drop it from a URL or a rule.';
}

function meansOf({ via, owner = '' }: VarDeclaration): string {
  if (via === 'query_vars') return 'the `query_vars` filter';
  return via === 'add_query_var' ? '`add_query_var()`' : `the ${via.replace('-', ' ')} ${inlineCode(owner)}`;
}

function placeInWords({ within, location }: VarUse): string {
  return within ? `${inlineCode(within)} (${sourceLink(location)})` : sourceLink(location);
}

function listed<Item>(heading: string, items: readonly Item[], inWords: (item: Item) => string): string[] {
  if (items.length === 0) return [];
  const more = items.length > PLACES_SHOWN ? [`${items.length - PLACES_SHOWN} more`] : [];
  const lines = [...items.slice(0, PLACES_SHOWN).map(inWords), ...more];
  return [
    lines.length === 1 ? `${heading} ${lines[0]}` : `${heading}:\n${lines.map((line) => `- ${line}`).join('\n')}`,
  ];
}
