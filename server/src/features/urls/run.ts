import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../base/user-error';
import { isBlade } from '../../php';
import type { Project } from '../../project/project';
import { ajaxActionOf } from '../../project/rest/ajax';
import { restRequestOf } from '../../project/rest/dispatch';
import { readRoutingOf, routingOf } from '../../project/rewrite/table';
import { runRegistrations } from '../../project/running/registrations';
import { runUrl } from '../../project/running/render';
import { piecesOfFile, piecesOfTemplate, templateWithId } from '../../project/templates/composition';
import { outcomeOf } from '../../project/urls/outcome';
import { isSameReply } from '../../project/urls/reply';
import type { PageRun, RouteAnswer, RouteOutcome, RouteRun } from '../../protocol';
import { addressOf } from '../../rewrite/request/address';
import { postById, termById } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { withRestRun } from '../rest/run';
import { withApi } from '../rest/trace';
import { traceOf } from './trace';
import { type Facts, factsOf } from './trace/facts';
import { describeReply } from './trace/outcome';
import { capitalised, namePost, nameTerm } from './trace/wording';

type Difference = RouteRun['differences'][number];

/** Runs the request in WordPress. What that gives is the answer, which reading explains where it agrees. */
export async function runRoute(
  project: Project,
  url: string,
  method: string,
  signal: AbortSignal,
): Promise<RouteAnswer> {
  if (url.includes('action=') && ajaxActionOf(outcomeOf(project, url, { method })))
    throw new UserError('Ajax actions cannot be run: the engine serves only the front end and the REST API.');
  const visit = (target: string) => runUrl(project, { url: target, method, signal });
  const first = await visit(url);
  // A home page that fails has no table to give, and that is no reason to say nothing of this URL.
  await runRegistrations(project).catch((error) => (error instanceof UserError ? undefined : Promise.reject(error)));
  const redirect = first.redirect && fromHostRoot(first.redirect, project);
  const tidiedTo = redirect && differsInSlash(redirect, url) ? redirect : undefined;
  const last = tidiedTo ? await visit(tidiedTo) : first;

  const read = factsOf(project, url, method, readRoutingOf(project));
  const settled = factsOf(project, url, method, routingOf(project));
  const trace = traceOf(settled);
  const error = fatalErrorOf(first);
  const { rule, queryVars } = first;
  const isSameRule = !queryVars || rule === trace.rule;
  const differences = [...inParsing(read, first), ...inResponse(read, first, redirect)];
  const answer: RouteAnswer = {
    ...trace,
    ...(queryVars && { source: 'run', rule: rule ?? null, queryVars }),
    ...(!isSameRule && { match: undefined, noMatch: rule ? `Running matched ${rule}` : 'Running matched no rule.' }),
    outcome: outcomeOfRun(settled, first),
    ...(redirect && { templates: [], templateFilters: [] }),
    notFound: agrees(settled, first) ? trace.notFound : undefined,
    madeOf: error ? undefined : (viewThatRan(trace, first) ?? templateThatRan(project, first)),
    unknowns: [],
    run: {
      verdict: fatalErrorOf(last)
        ? 'failed'
        : differences.length > 0
          ? 'disagrees'
          : read.status === undefined
            ? 'settles'
            : 'agrees',
      status: last.status,
      redirect: last.redirect,
      tidiedTo,
      rule,
      queryVars,
      template: last.template,
      endedIn: last.endedIn,
      problems: [...last.problems],
      differences,
    },
  };
  return restRequestOf(settled, method) || first.rest ? withRestRun(answer, withApi(trace, settled), first) : answer;
}

/** In reading's words where those hold. */
export function outcomeOfRun(facts: Facts, run: PageRun): RouteOutcome {
  const { project, reply } = facts;
  const error = fatalErrorOf(run);
  const isExplained = agrees(facts, run) || (!error && reply.status === undefined);
  return {
    ...(isExplained ? describeReply(facts) : { location: suspectOf(facts, run), ...describeRun(project, run) }),
    status: run.status,
    redirect: run.redirect && fromHostRoot(run.redirect, project),
    template: error ? undefined : run.templateId,
    conditionals: [...(run.conditionals ?? [])],
  };
}

function agrees(facts: Facts, run: PageRun): boolean {
  const reply = { status: run.status, redirect: run.redirect && fromHostRoot(run.redirect, facts.project) };
  return !fatalErrorOf(run) && isSameReply(facts.reply, reply) && isOfSameContent(facts, run);
}

/** A run shows only the `index.php` that prints a Blade view. */
function viewThatRan({ madeOf }: RouteAnswer, { templateId }: PageRun): RouteAnswer['madeOf'] {
  return madeOf?.location && isBlade(madeOf.location.uri) && templateId?.endsWith('/index.php') ? madeOf : undefined;
}

function templateThatRan(project: Project, { template, templateId, queried }: PageRun): RouteAnswer['madeOf'] {
  const block = templateId?.includes('//') ? templateWithId(project, templateId) : undefined;
  const file = template?.location && project.files.get(template.location.uri);
  const post = queried?.kind === 'post' ? postById(project.site, queried.id) : undefined;
  const whole = block
    ? piecesOfTemplate(project, { ...block, certain: true }, post)
    : file && piecesOfFile(project, file);
  return whole && { ...whole, certain: true };
}

function fatalErrorOf({ problems }: PageRun): PageRun['problems'][number] | undefined {
  return problems.find(({ severity, siteWide }) => severity === 'error' && !siteWide);
}

function fromHostRoot(url: string, { site }: Project): string {
  return addressOf(url).host === addressOf(String(site.options.home)).host ? pathOfUrl(url) : url;
}

function differsInSlash(redirect: string, url: string): boolean {
  const bare = (each: string) => each.replace(/\/?(?=\?|$)/, '');
  return redirect !== pathOfUrl(url) && bare(redirect) === bare(pathOfUrl(url));
}

function isOfSameContent({ queried, contentAssumed }: Facts, run: PageRun): boolean {
  if (contentAssumed) return false;
  return run.status !== 200 || !run.queried || run.queried.id === queried[run.queried.kind]?.id;
}

/** The one line that reading thought might answer as the run did. */
function suspectOf({ suspected }: Facts, { status, endedIn }: PageRun): RouteOutcome['location'] {
  const fitting = suspected.filter(
    (effect) => 'status' in effect && effect.status === status && effect.by.hook === endedIn,
  );
  return fitting.length === 1 ? fitting[0]!.location : undefined;
}

function describeRun({ site }: Project, run: PageRun): Pick<RouteOutcome, 'summary' | 'location'> {
  const { status, redirect, endedIn, queried, conditionals = [] } = run;
  const error = fatalErrorOf(run);
  if (error) return { summary: 'The code fails before the page is done', location: error.location };
  if (redirect) return { summary: endedIn ? `Code on ${endedIn} redirects` : 'A redirect' };
  if (endedIn) return { summary: `Code on ${endedIn} answers the request` };
  if (status >= 400) return { summary: status === 404 ? 'Not found' : 'The code refuses the request' };
  const post = queried?.kind === 'post' ? postById(site, queried.id) : undefined;
  const term = queried?.kind === 'term' ? termById(site, queried.id) : undefined;
  if (post) return { summary: capitalised(namePost(post)), location: post.location };
  if (term) return { summary: `The archive of ${nameTerm(term)}`, location: term.location };
  return { summary: conditionals.includes('is_archive') ? 'An archive' : 'A page' };
}

function inParsing(read: Facts, { rule = null, queryVars }: PageRun): Difference[] {
  if (!queryVars) return [];
  const shown = (vars: Readonly<Record<string, unknown>>, name: string) =>
    Object.hasOwn(vars, name) ? JSON.stringify(vars[name]) : 'not set';
  const names = new Set([...Object.keys(read.queryVars), ...Object.keys(queryVars)]);
  const winner = (read.rulesRun ? read.request.match?.rule.regex.text : undefined) ?? null;
  return [
    ...(rule === winner ? [] : [{ subject: 'Rule', read: winner ?? 'none', run: rule ?? 'none' }]),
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
function inResponse(read: Facts, { status, templateId }: PageRun, redirect: string | undefined): Difference[] {
  const differences: Difference[] = [];
  if (read.status !== undefined && read.status !== status) {
    differences.push({
      subject: 'Status',
      read: String(read.status),
      run: redirect ? `${status} to ${redirect}` : String(status),
    });
  } else if (read.redirect && redirect && read.redirect !== redirect) {
    differences.push({ subject: 'Redirect', read: read.redirect, run: redirect });
  }
  const expected = read.doubts.length === 0 ? read.template?.id : undefined;
  if (expected && templateId && expected !== templateId)
    differences.push({ subject: 'Template', read: expected, run: templateId });
  return differences;
}
