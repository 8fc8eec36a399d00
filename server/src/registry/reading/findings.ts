import { detached } from '../../base/detached';
import type { Location } from '../../text/location';
import type { Moment } from '../boot/circumstances';
import type { RecordedFact } from '../boot/fact';
import { firstFirings } from '../boot/firing';
import type { Listener } from '../boot/hook-table';
import { phaseOf } from '../boot/lifecycle';
import type { Run } from '../boot/run';
import { type SharedFilter, filtersToShare } from '../boot/shared-filters';
import type { PackedTimings } from '../boot/timing-log';
import { traceOf } from '../boot/trace';
import { initialPropertiesOf } from '../recognisers/rewrite-object';
import { ruleListeners } from '../recognisers/rule-filters';
import { requestHooksOf } from '../request-callbacks/follow';
import type { RequestHook } from '../request-callbacks/stage';
import { mostRulesFor } from './filter-growth';
import { type RequestSummary, requestSummaryOf } from './request-summary';
import { type RuleAdditions, additionsOf } from './rule-additions';
import { type Stateless, statelessOf } from './stateless';

/** With no `additions`, `stateless` or `request`, it needs the request as it was left to run in. */
interface Filter {
  readonly hook: string;
  readonly priority: number;
  /** The call that adds it. */
  readonly location: Location;
  readonly additions?: RuleAdditions;
  readonly stateless?: Stateless;
  readonly request?: RequestSummary;
  /** With more, it would run out of steps. */
  readonly mostRules?: number;
}

/** What reading one plugin or theme found. Plain data. */
export interface Findings {
  readonly facts: readonly RecordedFact[];
  /** The callbacks that change the rule table or a request's vars, as `filtersOf` lists them. */
  readonly filters: readonly Filter[];
  readonly sharedFilters: readonly SharedFilter[];
  /** The hooks on which it may change what a URL gives. */
  readonly requestHooks: readonly RequestHook[];
  /** When it first fires each action. */
  readonly firings: ReadonlyMap<string, Moment>;
  readonly timings: PackedTimings;
}

/** A summary that rests on properties of `$wp_rewrite` fails when any plugin changes those, as `add_feed` does. */
export function mayNeedRun({ additions, stateless, request }: Filter): boolean {
  return !stateless && !request && (!additions || Object.keys(additions.properties).length > 0);
}

export function filtersOf(run: Run): Listener[] {
  const listeners = [...ruleListeners(run), ...run.hooks.of('request')];
  return listeners.filter(
    ({ addedUnder }) => !addedUnder.dormant && addedUnder.moment.phase !== phaseOf('after routing'),
  );
}

export function findingsOf(run: Run): Findings {
  const properties = initialPropertiesOf(run);
  return detached({
    facts: run.facts,
    filters: filtersOf(run).map((listener) => {
      const { hook, priority } = listener;
      const { location } = listener.cause;
      if (hook === 'request') return { hook, priority, location, request: requestSummaryOf(run, listener) };
      const additions = additionsOf(run, listener, properties);
      const mostRules = additions || hook === 'generate_rewrite_rules' ? undefined : mostRulesFor(run, listener);
      return { hook, priority, location, additions, stateless: statelessOf(run, listener), mostRules };
    }),
    sharedFilters: filtersToShare(run),
    requestHooks: requestHooksOf(run),
    firings: run.note(firstFirings),
    timings: run.note(traceOf).timings.pack(),
  });
}
