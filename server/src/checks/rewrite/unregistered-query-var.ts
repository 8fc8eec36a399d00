import type { Project } from '../../project/project';
import { declarationsOf, mayBeRegisteredUnseen } from '../../project/query-vars/declarations';
import { readsOf } from '../../project/query-vars/reads';
import { publicQueryVarsOf } from '../../project/rewrite/table';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { targetOf } from '../../rewrite/analysis/target';
import { CORE_QUERY_VARS, PRIVATE_QUERY_VARS } from '../../rewrite/table/core';
import { nearest } from '../../text/nearest';
import { replacing } from '../fixing/strings';
import { looksForAnotherPlugin } from '../../project/integration';
import { composedRulesIn, makerOf } from './composed-rules';
import { registerVar } from './register-var';
import { eachRule, type Fault, phpCheck } from './rule-check';
import { pathTo } from './statements';

export const unregisteredQueryVar = phpCheck(
  {
    id: 'rewrite/unregistered-query-var',
    severity: 'warning',
    summary: 'A target that sets a var which WordPress drops, since it is not public.',
  },
  (project, uri) => [...eachRule(project, uri, inRule), ...inPermastructs(project, uri)],
);

function* inRule(rule: WrittenRule, project: Project): Iterable<Fault> {
  if (rule.external) return;
  const { parameters } = targetOf(rule);
  for (const { name, nameSpan } of parameters) {
    // An HTML entity in the target has a diagnostic of its own.
    if (name.includes(';') || !isDropped(project, name, rule.location.uri)) continue;
    const location = placeOf(rule.query, rule.location, nameSpan);
    if (PRIVATE_QUERY_VARS.includes(name)) {
      const message = `"${name}" is one of core's private query vars, so WordPress drops it from the request. Set it on pre_get_posts: making it public would let any visitor set it.`;
      yield { location, message };
      continue;
    }
    const near = nearest(name, publicQueryVarsOf(project).keys());
    // A name that code reads too is a new var, however like another it looks.
    const meant = near && readsOf(project, name).length === 0 ? near : undefined;
    const change = near ? replacing(project, `Change to "${near}"`, rule.query, nameSpan, near) : [];
    const register = registerVar(project, name, rule.location);
    const isItsPostType = parameters.some((other) => other.name === 'post_type' && other.value === name);
    const doubtful =
      isItsPostType || mayBeRegisteredUnseen(project, name, rule.location.uri) || isIntegration(project, rule);
    yield {
      location,
      message: `${doubtful ? `Nothing that Signpost can follow registers "${name}". Unless other code does,` : `"${name}" is not a public query var, so`} WordPress drops it from the request. ${meant ? `Did you mean "${meant}"?` : 'Add it with the query_vars filter.'}`,
      severity: doubtful ? 'hint' : undefined,
      fixes: meant ? [...change, ...register] : [...register, ...change],
    };
  }
}

/** `add_rewrite_tag()` registers a var only when it is given no query of its own. */
function* inPermastructs(project: Project, uri: string): Iterable<Fault> {
  for (const rule of composedRulesIn(project, uri)) {
    if (rule.origin.kind !== 'permastruct') continue;
    const name = targetOf(rule).parameters.find((parameter) => isDropped(project, parameter.name, uri))?.name;
    if (name === undefined || name.includes('%') || mayBeRegisteredUnseen(project, name, uri)) continue;
    yield {
      location: rule.location,
      message: `The rules of ${makerOf(rule)} set "${name}", which is not a public query var, so WordPress drops it from the request. Add it with the query_vars filter.`,
      fixes: registerVar(project, name, rule.location),
    };
  }
}

function isIntegration(project: Project, rule: WrittenRule): boolean {
  const { file, path, span } = pathTo(project, rule.location);
  const scope = path.findLast((node) => node.kind === 'function') ?? path[0];
  return looksForAnotherPlugin(project, file.text.slice(scope?.start, span.start));
}

function isDropped(project: Project, name: string, uri: string): boolean {
  // A filter that loses core's own vars has a diagnostic of its own.
  if (CORE_QUERY_VARS.includes(name)) return false;
  if (publicQueryVarsOf(project).has(name) || declarationsOf(project, name).length > 0) return false;
  // Code that parses `$wp->matched_query` itself gets every var.
  const unit = project.layout.unitOf(uri);
  return !project.code.filesMentioning('matched_query').some((reader) => project.layout.unitOf(reader) === unit);
}
