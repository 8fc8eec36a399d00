import { isDeepStrictEqual } from 'node:util';
import type { Project } from '../../project/project';
import { runUrl } from '../../project/running/render';
import type { RouteAnswer, RouteRun } from '../../protocol';
import { pathOfUrl } from '../../site/permalinks';

type Difference = RouteRun['differences'][number];
type Observed = Omit<RouteRun, 'differences'>;

/** Runs the request in WordPress. What that shows takes the place of what reading found. */
export async function withRun(
  project: Project,
  url: string,
  read: RouteAnswer,
  signal: AbortSignal,
): Promise<RouteAnswer> {
  const visit = (target: string) => runUrl(project, { url: target, method: read.method, signal });
  const first = await visit(url);
  const { rule, queryVars } = first;
  const tidiedTo =
    first.redirect && differsInSlash(pathOfUrl(first.redirect), read.url) ? pathOfUrl(first.redirect) : undefined;
  const { status, redirect, template, endedIn, problems } = tidiedTo ? await visit(tidiedTo) : first;
  const observed: Observed = {
    status,
    redirect,
    tidiedTo,
    rule,
    queryVars,
    template,
    endedIn,
    problems: [...problems],
  };
  const run = { ...observed, differences: [...inParsing(read, observed), ...inResponse(read, observed)] };
  return queryVars ? { ...read, source: 'run', rule: rule ?? null, queryVars, run } : { ...read, run };
}

function differsInSlash(a: string, b: string): boolean {
  const bare = (url: string) => url.replace(/\/?(?=\?|$)/, '');
  return a !== b && bare(a) === bare(b);
}

function inParsing(read: RouteAnswer, { rule = null, queryVars }: Observed): Difference[] {
  if (!queryVars) return [];
  const shown = (vars: Record<string, unknown>, name: string) =>
    Object.hasOwn(vars, name) ? JSON.stringify(vars[name]) : 'not set';
  const names = new Set([...Object.keys(read.queryVars), ...Object.keys(queryVars)]);
  return [
    ...(rule === read.rule ? [] : [{ subject: 'Rule', read: read.rule ?? 'none', run: rule ?? 'none' }]),
    ...[...names]
      .filter((name) => !isDeepStrictEqual(read.queryVars[name], queryVars[name]))
      .map((name) => ({
        subject: `Query var ${name}`,
        read: shown(read.queryVars, name),
        run: shown(queryVars, name),
      })),
  ];
}

/** Only what reading claims to know can differ. */
function inResponse(
  { outcome, templates, handlers }: RouteAnswer,
  { status, redirect, template }: Observed,
): Difference[] {
  const differences: Difference[] = [];
  if (outcome.status !== undefined && outcome.status !== status) {
    const run = redirect ? `${status} to ${pathOfUrl(redirect)}` : String(status);
    differences.push({ subject: 'Status', read: String(outcome.status), run });
  } else if (outcome.redirect && redirect && pathOfUrl(outcome.redirect) !== pathOfUrl(redirect)) {
    differences.push({ subject: 'Redirect', read: outcome.redirect, run: pathOfUrl(redirect) });
  }
  const own = handlers.findLast((handler) => handler.template?.location)?.template;
  const inTheme = handlers.length === 0 ? templates.find(({ file }) => file)?.file : undefined;
  const expected = own ? { label: own.path, location: own.location } : inTheme;
  // Every block template is run through one file of core's.
  const isBlock = expected?.label.endsWith('.html') && template?.location === undefined;
  if (expected && template && !isBlock && expected.location?.uri !== template.location?.uri) {
    differences.push({ subject: 'Template', read: expected.label, run: template.path });
  }
  return differences;
}
