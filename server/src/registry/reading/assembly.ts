import { sameItems } from '../../base/collections';
import { lasting } from '../../base/derived';
import { isSameData } from '../../base/same-data';
import type { Location } from '../../text/location';
import type { Registry, Timing } from '../registry';
import { requestFollowerOf } from '../request-callbacks/follow';
import type { Findings } from './findings';
import { type Lists, listsOf } from './lists';
import type { Reading } from './reading';
import { rewriteSetupOf } from './rewrite-setup';

/** A snapshot of what a registry is made of. */
export interface Parts {
  /** In load order. A new list each time, since a reading is brought up to date in place. */
  readonly readings: readonly Reading[];
  readonly timingsAt: (location: Location, findings: readonly Findings[]) => readonly Timing[];
}

const findingsIn = lasting(({ readings }: Parts) => readings.map(({ findings }) => findings), sameItems);

const runnersIn = lasting(
  ({ readings }: Parts) => readings.map(({ filterRunner }) => filterRunner).filter(({ filters }) => filters.length > 0),
  sameItems,
);

const listeningIn = lasting(
  ({ readings }: Parts) => readings.filter(({ findings }) => findings.requestHooks.length > 0),
  sameItems,
);

const freshListsIn = lasting((parts: Parts) => listsOf(findingsIn(parts)));
const listIn = lasting((parts: Parts, name: string) => freshListsIn(parts)[name as keyof Lists], isSameData);

const rewritesIn = lasting((parts: Parts) =>
  rewriteSetupOf(
    listIn(parts, 'steps') as Lists['steps'],
    listIn(parts, 'routerRules') as Lists['routerRules'],
    runnersIn(parts),
  ),
);

/** Each list that an edit leaves alone keeps its identity, and so do the views of it. */
export const registryOf = lasting((parts: Parts): Registry => {
  const { timingsAt } = parts;
  const findings = findingsIn(parts);
  const names = Object.keys(freshListsIn(parts));
  const lists = Object.fromEntries(names.map((name) => [name, listIn(parts, name)])) as unknown as Lists;
  const { steps: _steps, routerRules: _routerRules, ...others } = lists;
  return {
    ...others,
    rewrites: rewritesIn(parts),
    followRequest: requestFollowerOf(listeningIn(parts)),
    timingsAt: (location) => timingsAt(location, findings),
  };
});
