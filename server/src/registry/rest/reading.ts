// Follows one plugin or theme through a request to the REST API.
import { detached } from '../../base/detached';
import type { SymbolIndex } from '../../php';
import { bootAtOnce } from '../boot/boot';
import { UNRESOLVED } from '../boot/fact';
import { newRun } from '../boot/machines';
import { REST } from '../boot/request-kinds';
import type { Environment } from '../boot/run';
import type { Registration } from '../registration';
import type { Unit } from '../unit';
import { REST_ROUTE } from './recogniser';
import type { RestGap, RestRoute } from './route';

export interface TimedRoute extends RestRoute {
  /** On `rest_api_init`. */
  readonly priority: number;
}

export interface RestReading {
  readonly routes: readonly TimedRoute[];
  readonly gaps: readonly RestGap[];
}

const DEFAULT_PRIORITY = 10;

export function readRestRoutes(index: SymbolIndex, environment: Environment, units: readonly Unit[]): RestReading {
  const assignment = { environment: { ...environment, request: REST }, units, sharedFilters: [] };
  const routes: TimedRoute[] = [];
  const gaps: RestGap[] = [];
  for (const { fact, registration, moment, borrowed } of bootAtOnce(() => newRun(index, assignment)).facts) {
    const { timing, location } = registration;
    if (timing.kind === 'activation') continue;
    if (UNRESOLVED.holds(fact) && fact.detail.kind === 'other')
      gaps.push({ start: '/', reason: fact.detail.reason, location });
    if (!REST_ROUTE.holds(fact)) continue;
    if ('start' in fact.detail) {
      if (!borrowed || !registration.dormant) gaps.push(fact.detail);
      continue;
    }
    const isOnInit = timing.kind === 'hook' && timing.during === 'rest_api_init';
    routes.push({
      ...fact.detail,
      doubt: doubtAbout(registration) ?? fact.detail.doubt,
      priority: isOnInit ? moment.priority : DEFAULT_PRIORITY,
      isReached: timing.kind !== 'unknown' && !registration.dormant,
    });
  }
  return detached({ routes, gaps });
}

function doubtAbout({ certain, dormant, timing }: Registration): string | undefined {
  if (certain) return undefined;
  return dormant || timing.kind === 'unknown'
    ? 'A request to the REST API was not seen to get to the call that registers it.'
    : 'It is registered under a condition that could not be worked out.';
}
