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
  if (last && same(last.findings, findings)) return last;
  const lists = listsOf(findings, last?.lists);
  const { steps, routerRules, ...others } = lists;
  const withFilters = readings.filter((reading) => reading.findings.filters.length > 0);
  const filtering = withFilters.map((reading) => reading.filtering);
  const routingHolds =
    last?.lists.steps === steps && last.lists.routerRules === routerRules && same(last.filtering, filtering);
  const rewrites = routingHolds ? last.registry.rewrites : rewriteSetupOf(lists, withFilters);
  const registry: Registry = { ...others, rewrites, timingsAt: (location) => timingsAt(location, findings) };
  return { registry, lists, findings, filtering };
}

function same<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
