import type { Project } from '../../project/project';
import { declarationsOf, mayBeRegisteredUnseen } from '../../project/query-vars/declarations';
import { computedUses, usesIn, usesOf } from '../../project/query-vars/reads';
import { targetsSetting } from '../../project/query-vars/targets';
import { contentTypesOf, publicQueryVarsOf } from '../../project/rewrite/table';
import { isSetByRoute } from '../../project/routers/routes';
import { fitsKnownPart } from '../../project/unresolved';
import { ALL_CORE_VARS } from '../../rewrite/analysis/core-vars';
import { nearest } from '../../text/nearest';
import type { Check } from '../check';
import { fixOf } from '../fixing/edit';
import { stringEdit } from '../fixing/strings';
import { registerVar } from '../rewrite/register-var';

export const unknown: Check = {
  id: 'query-var/unknown',
  severity: 'hint',
  summary: 'A call of get_query_var() with a name that nothing registers or sets.',
  appliesTo: ['php'],
  *run(project, file) {
    if (!project.code.mentions(file.uri, 'get_query_var')) return;
    const known = publicQueryVarsOf(project);
    for (const { name, viaFunction, location, spelling } of usesIn(project, file)) {
      if (!viaFunction || !/^[\w-]+$/.test(name) || known.has(name) || ALL_CORE_VARS.has(name)) continue;
      // A private taxonomy often has its var in the admin alone.
      if (declarationsOf(project, name).length > 0 || contentTypesOf(project).taxonomies.has(name)) continue;
      const [target] = targetsSetting(project, name);
      // A name that a rule sets too is a new var, however like another it looks.
      const meant = target ? undefined : nearest(name, known.keys());
      if (!meant && mayBeRegisteredUnseen(project, name, file.uri)) continue;
      if (isSetByRoute(project, name) || isSet(project, name)) continue;
      const advice = target ? 'A rule sets it, but it must be public too.' : 'Add it with the query_vars filter.';
      yield {
        range: location.range,
        message: `Nothing that Signpost can see registers or sets "${name}", so get_query_var() gives its default. ${meant ? `Did you mean "${meant}"?` : advice}`,
        fixes: meant
          ? fixOf(`Change to "${meant}"`, stringEdit(project, spelling, meant))
          : target && registerVar(project, name, target.rule.location),
      };
    }
  },
};

function isSet(project: Project, name: string): boolean {
  return (
    usesOf(project, name).some(({ role }) => role === 'write') ||
    computedUses(project, 'set_query_var').some((use) => use.role === 'write' && fitsKnownPart(name, use.name))
  );
}
