import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { input } from '../../base/reads';
import { UserError } from '../../base/user-error';
import type { Engine, Setup } from '../../engine';
import type { ListenerRow } from '../../engine/jobs';
import type { RunProblem } from '../../protocol';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { placesOf } from './paths';
import { problemsOf } from './problems';
import { currentUrl, type RunOptions } from './render';
import { setupOf } from './setup';

/** With neither place, it is WordPress's. Each is the start of a line. */
export interface LiveListener extends Omit<ListenerRow, 'at' | 'declared'> {
  readonly location?: Location;
  readonly declaredAt?: Location;
}

/** The listeners of a request for the home page, as `template_redirect` begins. */
export interface LiveHooks {
  /** By hook, in firing order. */
  readonly listeners: ReadonlyMap<string, readonly LiveListener[]>;
  /** The folders of the plugins that could not be loaded. */
  readonly leftOut: readonly string[];
  readonly problems: readonly RunProblem[];
}

interface LastRun {
  readonly setup: Setup;
  readonly found: LiveHooks;
  /** Opening a file makes a new setup, and changes none of these. */
  readonly runFor: Pick<Project, 'hookLogs' | 'site'> & { readonly diskVersion: number };
}

const lastRunOf = derived((_engine: Engine): { run?: LastRun } => ({}));

/** Waits for the engine. */
export async function runHooks(project: Project): Promise<LiveHooks> {
  const { engine, hookLogs, site, files } = project;
  const last = lastRunOf(engine);
  const setup = setupOf(project);
  if (last.run?.setup === setup) return last.run.found;
  const visit = { url: `${setup.content.home}/` };
  const outcome = await engine.run(setup, { kind: 'hooks', visit, input: {} });
  const problems = problemsOf(project, outcome);
  if (!outcome.result) throw new UserError(`WordPress could not list its listeners. ${problems[0]?.message}`);
  const places = placesOf(project.layout, project.roots);
  const found = {
    listeners: groupBy(located(project, outcome.result), ({ hook }) => hook),
    leftOut: outcome.leftOut.flatMap(({ part }) => places.uriOf(part.root) ?? []),
    problems: problems.filter(({ siteWide }) => siteWide),
  };
  last.run = { setup, found, runFor: { hookLogs, site, diskVersion: files.diskVersion } };
  engine.announce();
  return found;
}

/** What running showed, unless the code or the site has changed since. */
export const currentHooks = input(({ engine, hookLogs, site, files }: Project): LiveHooks | undefined => {
  const { found, runFor } = lastRunOf(engine).run ?? {};
  const holds = runFor?.hookLogs === hookLogs && runFor.site === site && runFor.diskVersion === files.diskVersion;
  return holds ? found : undefined;
});

/** Serves a URL, and gives the workspace's listeners that it called, in the order of their first calls. */
export async function runListenersOf(project: Project, { url, method, signal }: RunOptions): Promise<LiveListener[]> {
  const visit = { url: currentUrl(project, url), method: method?.toUpperCase() };
  const outcome = await project.engine.run(setupOf(project), { kind: 'hooks', visit, input: { calls: true } }, signal);
  if (!outcome.result)
    throw new UserError(`The request did not finish. ${problemsOf(project, outcome)[0]?.message ?? ''}`.trim());
  return located(project, outcome.result);
}

function located({ layout, roots }: Project, rows: readonly ListenerRow[]): LiveListener[] {
  const places = placesOf(layout, roots);
  return rows.map(({ at, declared, ...row }) => ({
    ...row,
    location: places.locationOf(at),
    declaredAt: places.locationOf(declared),
  }));
}
