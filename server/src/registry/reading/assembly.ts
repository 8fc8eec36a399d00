import { sameItems } from '../../base/collections';
import { isSameData } from '../../base/same-data';
import type { Location } from '../../text/location';
import type { Registry, Timing } from '../registry';
import type { Findings } from './findings';
import { type Lists, listsOf } from './lists';
import type { Reading } from './reading';
import { rewriteSetupOf } from './rewrite-setup';

/** A registry, with what it was made of. */
export interface Assembly {
  readonly registry: Registry;
  readonly lists: Lists;
  /** Equal to `lists`, and made of the entries that the next assembly will meet again, so quicker to compare. */
  readonly fresh: Lists;
  readonly findings: readonly Findings[];
  readonly filtering: readonly object[];
}

/** `readings` are in load order. The parts that are as they were in `last` keep their identity. */
export function assembleRegistry(
  readings: readonly Reading[],
  last: Assembly | undefined,
  timingsAt: (location: Location, findings: readonly Findings[]) => readonly Timing[],
): Assembly {
  const findings = readings.map((reading) => reading.findings);
  if (last && sameItems(last.findings, findings)) return last;
  const fresh = listsOf(findings);
  const lists = last ? keepingUnchanged(fresh, last) : fresh;
  const { steps, routerRules, ...others } = lists;
  const withFilters = readings.filter((reading) => reading.findings.filters.length > 0);
  const filtering = withFilters.map((reading) => reading.filtering);
  const routingHolds =
    last?.lists.steps === steps && last.lists.routerRules === routerRules && sameItems(last.filtering, filtering);
  const rewrites = routingHolds ? last.registry.rewrites : rewriteSetupOf(lists, withFilters);
  // No closure here may mention `last`: this one would then keep every earlier assembly alive.
  const registry: Registry = { ...others, rewrites, timingsAt: (location) => timingsAt(location, findings) };
  return { registry, lists, fresh, findings, filtering };
}

function keepingUnchanged(fresh: Lists, last: Assembly): Lists {
  const isUnchanged = (name: string) => isSameData(last.fresh[name as keyof Lists], fresh[name as keyof Lists]);
  return { ...fresh, ...Object.fromEntries(Object.entries(last.lists).filter(([name]) => isUnchanged(name))) };
}
