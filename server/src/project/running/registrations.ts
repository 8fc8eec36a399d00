import { isDeepStrictEqual } from 'node:util';
import { derived } from '../../base/derived';
import { input } from '../../base/reads';
import { UserError } from '../../base/user-error';
import type { Engine, Setup } from '../../engine';
import type { Line } from '../../engine/jobs';
import { Stopped } from '../../engine/sandbox';
import type { RunProblem } from '../../protocol';
import type { ObservedRouting } from '../../rewrite/table/observed';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { placesOf } from './paths';
import { problemsOf } from './problems';
import { setupOf } from './setup';

/** How long the workspace must be left alone before what it registers is asked for again. */
const QUIET_MS = 1500;

/** What a request for the home page registers. An entry with no location is core's. */
export interface LiveRegistrations extends ObservedRouting {
  /** `location` is the call that adds it, `declaration` its callback. */
  readonly shortcodes: readonly { tag: string; callback: string; location?: Location; declaration?: Location }[];
  /** Such as a plugin that was left out, and so is missing here. */
  readonly problems: readonly RunProblem[];
}

type RunFor = Pick<Project, 'registry' | 'site'>;

interface Learned {
  found?: LiveRegistrations;
  /** What `found` holds for. Opening a file makes a new setup, and changes neither of these. */
  runFor?: RunFor;
  asked?: { readonly setup: Setup; readonly answer: Promise<LiveRegistrations> };
  project?: Project;
  timer?: NodeJS.Timeout;
}

const learnedBy = derived((_engine: Engine): Learned => ({}));

/** Waits for the engine. */
export async function runRegistrations(project: Project): Promise<LiveRegistrations> {
  const { engine, registry, site } = project;
  const learned = learnedBy(engine);
  const setup = setupOf(project);
  if (learned.asked?.setup !== setup || engine.status.state === 'failed')
    learned.asked = { setup, answer: ask(project, setup) };
  const { asked } = learned;
  const answer = await asked.answer.catch((error: unknown) => {
    if (error instanceof Stopped && learned.asked === asked) learned.asked = undefined;
    throw error;
  });
  const found = isDeepStrictEqual(answer, learned.found) ? learned.found! : answer;
  if (learned.asked === asked && (found !== learned.found || !holdsFor(project, learned.runFor))) {
    learned.found = found;
    learned.runFor = { registry, site };
    engine.announce();
  }
  return found;
}

/** What was last seen, at once, though the code may have changed. The same object until running shows another. */
export const liveRegistrations = input((project: Project): LiveRegistrations | undefined => {
  const learned = learnedBy(project.engine);
  if (learned.project !== project) keepLearning(project);
  return learned.found;
});

/** What running showed, unless the code or the site has changed since. */
export const currentRegistrations = input((project: Project): LiveRegistrations | undefined => {
  const { found, runFor } = learnedBy(project.engine);
  return found && holdsFor(project, runFor) ? liveRegistrations(project) : undefined;
});

function holdsFor({ registry, site }: Project, runFor: RunFor | undefined): boolean {
  return runFor?.registry === registry && runFor.site === site;
}

/** Looks again soon, if the engine is running anyway or an open document may use what reading could not name. */
export function keepLearning(project: Project): void {
  const { engine, registry, files } = project;
  if (project.partial || !files.isCurrent || engine.status.state === 'untrusted') return;
  const learned = learnedBy(engine);
  learned.project = project;
  clearTimeout(learned.timer);
  learned.timer = setTimeout(() => {
    if (!files.isCurrent) return;
    const isNeeded = files.opened().length > 0 && registry.unresolved.some(({ kind }) => kind === 'shortcode');
    if (engine.status.state === 'ready' || (isNeeded && engine.status.state !== 'stopped')) {
      // A failure shows in the engine's status.
      runRegistrations(project).catch(() => undefined);
    } else if (learned.found && learned.asked?.setup !== setupOf(project)) {
      learned.found = learned.runFor = learned.asked = undefined;
      engine.announce();
    }
  }, QUIET_MS).unref();
}

async function ask(project: Project, setup: Setup): Promise<LiveRegistrations> {
  const visit = { url: `${setup.content.home}/` };
  const outcome = await project.engine.run(setup, { kind: 'registrations', visit, input: {} });
  const problems = problemsOf(project, outcome);
  if (!outcome.result) throw new UserError(`WordPress could not list what is registered. ${problems[0]?.message}`);
  const places = placesOf(project.layout, project.roots);
  const located = <Entry extends { at?: Line }>({ at, ...entry }: Entry) => ({
    ...entry,
    location: places.locationOf(at),
  });
  const { shortcodes, rules, queryVars, postTypes, taxonomies } = outcome.result;
  return {
    shortcodes: shortcodes.map(({ declared, ...entry }) => ({
      ...located(entry),
      declaration: places.locationOf(declared),
    })),
    rules: rules.map(located),
    queryVars: queryVars.map(located),
    postTypes: postTypes.map(located),
    taxonomies: taxonomies.map(located),
    leftOut: outcome.leftOut.flatMap(({ part }) => places.uriOf(part.root) ?? []),
    problems: problems.filter(({ siteWide }) => siteWide),
  };
}
