import { detached } from '../../text/detached';
import { firstFirings } from '../boot/firing';
import type { Moment, RecordedFact } from '../boot/fact';
import { type Guest, offeredGuests } from '../boot/guests';
import type { Run } from '../boot/run';
import type { PackedTimings } from '../boot/timing-log';
import { traceOf } from '../boot/trace';
import { ruleListeners } from '../recognisers/rule-filters';
import type { Listener } from '../boot/hook-table';
import { phaseOf } from '../boot/lifecycle';
import { initialPropertiesOf } from '../recognisers/rewrite-object';
import { mostRulesFor } from './filter-growth';
import { type RequestSummary, requestSummaryOf } from './request-summary';
import { type Stateless, statelessOf } from './stateless';
import { type Surround, surroundOf } from './surround';

/** With no `surround`, `stateless` or `request`, it needs the request as it was left to run in. */
interface Filter {
  readonly hook: string;
  readonly priority: number;
  readonly surround?: Surround;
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
  readonly guests: readonly Guest[];
  /** When it first fires each action. */
  readonly firings: ReadonlyMap<string, Moment>;
  readonly timings: PackedTimings;
}

/** A summary that rests on properties of `$wp_rewrite` fails when any plugin changes those, as `add_feed` does. */
export function mayNeedRun({ surround, stateless, request }: Filter): boolean {
  return !stateless && !request && (!surround || Object.keys(surround.properties).length > 0);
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
      if (hook === 'request') return { hook, priority, request: requestSummaryOf(run, listener) };
      const surround = surroundOf(run, listener, properties);
      const mostRules = surround || hook === 'generate_rewrite_rules' ? undefined : mostRulesFor(run, listener);
      return { hook, priority, surround, stateless: statelessOf(run, listener), mostRules };
    }),
    guests: offeredGuests(run),
    firings: run.note(firstFirings),
    timings: run.note(traceOf).timings.pack(),
  });
}
