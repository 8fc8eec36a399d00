import { unsourced } from '../../text/sourced-text';
import type { Listener } from '../boot/hook-table';
import type { Run } from '../boot/run';
import { filterRules, stepsForFilter } from '../recognisers/rule-filters';

const SAMPLE_SIZE = 32;
const LARGEST_TABLE = 100_000;

/**
 * For a callback whose work grows faster than the table, the most rules that it gets through within its steps.
 * Knowing that saves running it in vain after each edit to a rule.
 */
export function mostRulesFor(run: Run, listener: Listener): number | undefined {
  const [one, two, three] = [1, 2, 3].map((times) => stepsOn(run, listener, times * SAMPLE_SIZE)) as [
    number,
    number,
    number,
  ];
  const curve = (three - 2 * two + one) / 2;
  const stepsFor = (times: number) => one + (two - one) * (times - 1) + curve * (times - 1) * (times - 2);
  // Counting rounds off, so a slight curve is none.
  for (let times = 3; curve > SAMPLE_SIZE && times * SAMPLE_SIZE < LARGEST_TABLE; times++) {
    if (stepsFor(times) > stepsForFilter(listener, times * SAMPLE_SIZE)) return times * SAMPLE_SIZE;
  }
  return undefined;
}

function stepsOn(run: Run, listener: Listener, count: number): number {
  const rules = Array.from({ length: count }, (_, at) => ({
    regex: unsourced(`sample-${at}/?$`),
    query: unsourced(`index.php?p=${at}`),
    queryComplete: true,
  }));
  const before = run.machine.stepsLeft;
  filterRules(run, listener, rules);
  return before - run.machine.stepsLeft;
}
