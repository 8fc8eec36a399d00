import { isDeepStrictEqual } from 'node:util';
import { derived } from '../../base/derived';
import { UserError } from '../../base/user-error';
import type { Engine, Setup } from '../../engine';
import type { Line } from '../../engine/jobs';
import type { RunProblem } from '../../protocol';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { placesOf } from './paths';
import { problemsOf } from './problems';
import { setupOf } from './setup';

/** How long the workspace must be left alone before what it registers is asked for again. */
const QUIET_MS = 1500;

/** What a request for the home page registers. An entry with no location is core's. */
export interface LiveRegistrations {
  /** `location` is the call that adds it, `declaration` its callback. */
  readonly shortcodes: readonly { tag: string; callback: string; location?: Location; declaration?: Location }[];
  /** The whole table, in matching order. */
  readonly rules: readonly { regex: string; query: string; location?: Location }[];
  readonly queryVars: readonly { name: string; location?: Location }[];
  /** Such as a plugin that was left out, and so is missing here. */
  readonly problems: readonly RunProblem[];
}

interface Learned {
  found?: LiveRegistrations;
  asked?: { readonly setup: Setup; readonly answer: Promise<LiveRegistrations> };
  project?: Project;
  timer?: NodeJS.Timeout;
}

const learnedBy = derived((_engine: Engine): Learned => ({}));

/** Waits for the engine. */
export function runRegistrations(project: Project): Promise<LiveRegistrations> {
  const learned = learnedBy(project.engine);
  const setup = setupOf(project);
  if (learned.asked?.setup === setup && project.engine.status.state !== 'failed') return learned.asked.answer;
  const answer = ask(project, setup).then((found) => {
    if (isDeepStrictEqual(found, learned.found)) return learned.found!;
    learned.found = found;
    project.engine.announce();
    return found;
  });
  learned.asked = { setup, answer };
  return answer;
}

/** What was last seen, at once. It is the same object until running shows something else. */
export function liveRegistrations(project: Project): LiveRegistrations | undefined {
  const learned = learnedBy(project.engine);
  if (learned.project !== project) keepLearning(project);
  return learned.found;
}

/** Looks again soon, if the engine is running anyway or an open document may use what reading could not name. */
export function keepLearning(project: Project): void {
  const { engine, registry, files } = project;
  if (project.partial || engine.status.state === 'untrusted') return;
  const learned = learnedBy(engine);
  learned.project = project;
  clearTimeout(learned.timer);
  learned.timer = setTimeout(() => {
    const isNeeded = files.opened().length > 0 && registry.unresolved.some(({ kind }) => kind === 'shortcode');
    const isCurrent = () => learned.asked?.setup === setupOf(project);
    if (engine.status.state === 'ready' || isNeeded) {
      // A failure shows in the engine's status.
      if (!isCurrent()) runRegistrations(project).catch(() => undefined);
    } else if (learned.found && !isCurrent()) {
      learned.found = learned.asked = undefined;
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
  const { shortcodes, rules, queryVars } = outcome.result;
  return {
    shortcodes: shortcodes.map(({ declared, ...entry }) => ({
      ...located(entry),
      declaration: places.locationOf(declared),
    })),
    rules: rules.map(located),
    queryVars: queryVars.map(located),
    problems: problems.filter(({ siteWide }) => siteWide),
  };
}
