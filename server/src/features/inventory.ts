import type { Project } from '../project/project';
import { publicQueryVarsOf, ruleTableOf } from '../project/rewrite/table';
import { routeEntry, routesOf } from '../project/routers/routes';
import { liveRegistrations, type LiveRegistrations, runRegistrations } from '../project/running/render';
import { knownShortcodes } from '../project/shortcodes/known';
import type { Inventory, Source } from '../protocol';
import type { Location } from '../text/location';
import type { Feature } from './feature';

export const inventoryFeature: Feature = {
  requests: {
    'signpost/inventory': async ({ live }, { project }) =>
      inventoryOf(project, live ? await runRegistrations(project) : liveRegistrations(project)),
  },
};

function inventoryOf(project: Project, live: LiveRegistrations | undefined): Inventory {
  const sourceOf = (location: Location | undefined): Source => (location ? 'read' : 'core');
  const table = ruleTableOf(project);
  const rules = table.rules.map(({ regex, query, location }) => ({
    regex: regex.text,
    query: query.text,
    source: sourceOf(location),
    location,
  }));
  const queryVars = [...publicQueryVarsOf(project).values()].map(({ name, location }) => ({
    name,
    source: sourceOf(location),
    location,
  }));
  return {
    // The menu wizard's tags are simulated, not registered.
    shortcodes: [...knownShortcodes(project).values()].flatMap(({ tag, source, callback, location }) =>
      source === 'wizard' ? [] : [{ tag, source, callback, location }],
    ),
    rules: withRevealed<LiveRegistrations['rules'][number]>(rules, live?.rules, ({ regex }) => regex),
    queryVars: withRevealed<LiveRegistrations['queryVars'][number]>(queryVars, live?.queryVars, ({ name }) => name),
    routes: routesOf(project).map((route) => routeEntry(project, route)),
    unresolved: project.registry.unresolved.map(({ kind, reason, known, location }) => ({
      kind,
      reason,
      known,
      location,
    })),
    problems: (live?.problems ?? []).map(({ message, location }) => ({ message, location })),
  };
}

/** Puts each entry that only running showed right after the one that it followed there. */
function withRevealed<Entry extends object>(
  read: readonly (Entry & { source: Source })[],
  run: readonly Entry[] | undefined,
  keyOf: (entry: Entry) => string,
): (Entry & { source: Source })[] {
  const first: (Entry & { source: Source })[] = [];
  const groups = new Map(read.map((entry) => [keyOf(entry), [entry]]));
  let group = first;
  for (const entry of run ?? []) {
    const known = groups.get(keyOf(entry));
    if (known) group = known;
    else group.push({ ...entry, source: 'run' });
  }
  return [...first, ...[...groups.values()].flat()];
}
