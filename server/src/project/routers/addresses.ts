import { examplePaths } from '../../rewrite/analysis/examples';
import { varsByGroup } from '../../rewrite/analysis/target';
import { addressOf } from '../../rewrite/request/address';
import type { Rule } from '../../rewrite/setup';
import type { TableRule } from '../../rewrite/table/rule';
import { pathOfRegex, withSlashes } from '../../routers/display-path';
import { placeholdersOf } from '../../routers/fast-route';
import { compileEntry, entriesOf } from '../../routers/fast-table';
import { ANY_METHOD, type Route } from '../../routers/route';
import { segmentsOf } from '../../routers/segments';
import type { Project } from '../project';
import { exampleUrlsOf, urlOfPath } from '../rewrite/reach';
import { prettyRuleTableOf } from '../rewrite/table';

/** A rule's path below the home URL, for display: `/members/{member_id}/`. A var with a value shows that. */
export function displayPathOfRule(rule: Rule, values: ReadonlyMap<string, string> = new Map()): string {
  const vars = varsByGroup(rule);
  return pathOfRegex(rule.regex.text, (group) => {
    const name = vars.get(group);
    return name === undefined ? undefined : (values.get(name) ?? `{${name}}`);
  });
}

/** The route's path below the home URL, for display: `/flights/{flight}/`. */
export function displayPathOf({ pattern, dispatch }: Route): string {
  const rule = dispatch.kind === 'rules' ? dispatch.rules.at(-1) : undefined;
  if (dispatch.kind === 'rules' && rule?.regex.text === pattern.text) {
    return displayPathOfRule(
      rule,
      new Map(Object.entries(dispatch.vars).map(([parameter, name]) => [name, `{${parameter}}`])),
    );
  }
  return withSlashes(pattern.text.replace(/\{\s*([\w-]+)\s*:(?:[^{}]|\{[^{}]*\})*\}/g, '{$1}'));
}

/** The rules of the table that a route became. */
export function tableRulesOf(project: Project, { dispatch }: Route): TableRule[] {
  const own = new Set(dispatch.kind === 'rules' ? dispatch.rules.map(({ regex }) => regex.text) : []);
  return own.size === 0
    ? []
    : prettyRuleTableOf(project).rules.filter(({ regex, location }) => location && own.has(regex.text));
}

/** Requests that are written as the route's are, the plainest first. Another route may still take them. */
export function likelyRequestsOf(project: Project, route: Route): { url: string; method: string }[] {
  const [first = 'GET'] = route.methods;
  const method = first === ANY_METHOD || route.methods.includes('GET') ? 'GET' : first;
  return likelyUrlsOf(project, route).map((url) => ({ url, method }));
}

function likelyUrlsOf(project: Project, route: Route): string[] {
  const { dispatch, pattern } = route;
  if (dispatch.kind === 'rules') return tableRulesOf(project, route).flatMap((rule) => exampleUrlsOf(project, rule));
  if (dispatch.kind === 'segments') {
    const path = segmentsOf(pattern.text).map(({ text, parameter }) => (parameter ? '1' : text));
    return [urlOfPath(project, path.join('/'))];
  }
  const home = String(project.site.options.home);
  const host = dispatch.host?.replace(/^\*\./, '').replaceAll('*', 'www') ?? addressOf(home).host;
  const origin = (dispatch.host ?? dispatch.scheme) ? `${dispatch.scheme ?? home.split(':')[0]}://${host}` : '';
  return entriesOf(route).entries.flatMap((entry) => {
    const compiled = compileEntry(entry).pattern;
    const names = new Map(placeholdersOf(entry.parts).map(({ name }, at) => [at + 1, name]));
    const paths = entry.fixedPath === undefined ? compiled && examplePaths(compiled, names) : [entry.fixedPath];
    return (paths ?? []).map((path) => origin + urlOfPath(project, path));
  });
}
