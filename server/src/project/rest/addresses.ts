import { type Handler, compileRoute } from '../../registry/rest/table';
import { encodePath } from '../../rewrite/analysis/alphabet';
import { exampleSubjects } from '../../rewrite/analysis/examples';
import { compileRegex, type Pattern } from '../../rewrite/pcre';
import type { Project } from '../project';
import { rewriteSettingsOf } from '../rewrite/table';

/** The route without its first slash, as the analysis of rules takes paths. */
export function barePatternOf(route: string): Pattern | undefined {
  return compileRoute(route) && compileRegex(`^${route.slice(1)}$`, { caseless: true }).pattern;
}

/** Paths that a route takes, in bytes and with no slash at either end. */
export function examplesOf(pattern: Pattern): string[] {
  return exampleSubjects(pattern, new Map(pattern.groups.map(({ index, name = '' }) => [index, name])));
}

export function exampleUrlOf(project: Project, { route }: Handler): string | undefined {
  const pattern = barePatternOf(route.pattern);
  const path = route.pattern === `/${route.namespace}/` ? undefined : pattern && examplesOf(pattern)[0];
  return path === undefined ? undefined : restUrlOf(project, `/${encodePath(path)}`);
}

/** As `rest_url()` makes it. */
export function restUrlOf(project: Project, path: string): string {
  const { structure } = rewriteSettingsOf(project);
  if (structure === '') return siteUrlOf(project, `?rest_route=${path}`);
  return siteUrlOf(project, `${/^\/*index\.php/.test(structure) ? 'index.php/' : ''}wp-json${path}`);
}

export function siteUrlOf(project: Project, path: string): string {
  const { homePath } = rewriteSettingsOf(project);
  return homePath ? `/${homePath}/${path}` : `/${path}`;
}

/** `/shop/v1/items/{id}` */
export function displayPathOf(route: string): string {
  const named = barePatternOf(route)?.groups.filter(({ name }) => name) ?? [];
  let [text, from] = ['', 0];
  // The pattern has `^` where the route has its first slash, so their offsets agree.
  for (const { name, start, end } of named) {
    if (start < from) continue;
    text += `${route.slice(from, start)}{${name}}`;
    from = end;
  }
  return text + route.slice(from);
}
