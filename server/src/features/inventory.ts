import type { Project } from '../project/project';
import { publicQueryVarsOf, readRoutingOf, ruleTableOf } from '../project/rewrite/table';
import { routeEntry, routesOf } from '../project/routers/routes';
import { currentRegistrations, liveRegistrations, runRegistrations } from '../project/running/registrations';
import { verdictOnAbsent } from '../project/running/standings';
import { knownShortcodes } from '../project/shortcodes/known';
import type { Inventory, InventoryEntry } from '../protocol';
import type { Location } from '../text/location';
import type { Feature } from './feature';

export const inventoryFeature: Feature = {
  requests: {
    'signpost/inventory': async ({ live }, { project }) => {
      if (live) await runRegistrations(project);
      return inventoryOf(project);
    },
  },
};

function inventoryOf(project: Project): Inventory {
  const read = new Set(readRoutingOf(project).table.rules.map(({ regex }) => regex.text));
  return {
    shortcodes: [...knownShortcodes(project).values()].flatMap(
      ({ tag, source, standing, reason, callback, location }) =>
        source === 'simulated' ? [] : [{ tag, source, standing, reason, callback, location }],
    ),
    rules: ruleTableOf(project).rules.map((rule) => ({
      regex: rule.regex.text,
      query: rule.query.text,
      ...entryOf(rule, read.has(rule.regex.text)),
    })),
    queryVars: queryVarsOf(project),
    routes: routesOf(project).map((route) => ({
      ...routeEntry(project, route),
      standing: route.inert ? 'dormant' : route.certain ? 'certain' : 'uncertain',
      reason: route.inert,
    })),
    unresolved: project.registry.unresolved.map(({ kind, reason, known, location }) => ({
      kind,
      reason,
      known,
      location,
    })),
    problems: (liveRegistrations(project)?.problems ?? []).map(({ message, location }) => ({ message, location })),
  };
}

/** The public ones, then those that reading found and running did not. */
function queryVarsOf(project: Project): Inventory['queryVars'] {
  const live = currentRegistrations(project);
  const read = readRoutingOf(project).registered.vars;
  const vars = publicQueryVarsOf(project);
  return [...new Map([...vars, ...[...read].filter(([name]) => !vars.has(name))]).values()].map((each) => {
    const { name, location } = each;
    const entry = entryOf(each, read.has(name));
    return { name, ...entry, ...(live && !vars.has(name) && verdictOnAbsent(live, location, entry)) };
  });
}

function entryOf({ certain, location }: { certain: boolean; location?: Location }, isRead: boolean): InventoryEntry {
  return {
    source: !isRead ? 'run' : location ? 'read' : 'core',
    standing: certain ? 'certain' : 'uncertain',
    location,
  };
}
