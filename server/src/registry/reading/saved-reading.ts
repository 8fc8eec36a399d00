import type { FilteredRules, Rule } from '../../rewrite/setup';
import { type Dependencies, dependenciesOf } from '../boot/dependencies';
import type { Run } from '../boot/run';
import { type HookLog, hookLogOf } from '../hooks/log';
import { type Findings, findingsOf } from './findings';

/** What a filter did to one list of rules. A number stands for the rule at that position in it. */
interface FilterResult extends Omit<FilteredRules, 'rules'> {
  /** All that it could see of its input. */
  readonly input: readonly string[];
  /** Absent when they are those that it was given. */
  readonly rules?: readonly (Rule | number)[];
}

/** Plain data, for the cache. */
export interface SavedReading {
  findings: Findings;
  /** Apart from the findings, so that an edit that moves only a listener leaves the registry as it is. */
  hookLog: HookLog;
  dependencies: Dependencies;
  /** By the filter's position in `findings.filters`. */
  filtered: (FilterResult | undefined)[];
  /** Whether reading it takes longer than a keystroke may. */
  readonly isSlow: boolean;
}

/** More steps than these take tens of milliseconds. */
const QUICK_STEPS = 4_000;

export function savedFrom(run: Run): SavedReading {
  // Summing up the filters runs them, which widens the dependencies.
  const findings = findingsOf(run);
  return {
    findings,
    hookLog: run.note(hookLogOf),
    dependencies: dependenciesOf(run),
    filtered: [],
    isSlow: run.stepsTaken > QUICK_STEPS,
  };
}
