import { isSameData } from '../../base/same-data';
import { alternativesOf, type Observer, PhpArray, toArray, unknown, type Value } from '../../php';
import type { Arguments, FilteredRules, Rewriter, Rule } from '../../rewrite/setup';
import type { Listener } from '../boot/hook-table';
import type { Run } from '../boot/run';
import { type Doubts, passThrough, rulesIn } from '../recognisers/rule-filters';

/**
 * What a filter does that only puts rules before and after those it is given, whatever they are. Most do no more,
 * and so need not run again when another plugin's rules change. Plain data.
 */
export interface RuleAdditions extends Omit<FilteredRules, 'rules'> {
  readonly before: readonly Rule[];
  readonly after: readonly Rule[];
  /** The properties of `$wp_rewrite` that it may have read. */
  readonly properties: Arguments;
}

const BLIND_FUNCTIONS = new Set(['array_merge', 'is_array', 'apply_filters', 'do_action', 'do_action_ref_array']);

/** Gives the callback one entry that stands for all rules, and watches whether it looks at that. */
export function additionsOf(
  run: Run,
  listener: Listener,
  properties: Rewriter['properties'],
): RuleAdditions | undefined {
  const { machine } = run;
  const { observer } = machine;
  const all = unknown('the other rules');
  const holdsAll = (value: Value) => alternativesOf(value).some((one) => one.kind === 'array' && one.entry(all));
  const used = new Set<unknown>();
  let looks = false;
  const watcher: Observer = {
    ...observer,
    value: (node, value) => {
      looks ||= value === all;
      if (node.kind === 'property') used.add(node.name);
    },
    index: (base) => (looks ||= holdsAll(base)),
    unset: (base) => (looks ||= holdsAll(base)),
    statement: () => {
      if (looks) machine.stepsLeft = 0;
    },
    call: ({ name, target, args }) => {
      looks ||= !target && !BLIND_FUNCTIONS.has(name) && args.some(holdsAll);
      if (/^WP_Rewrite::(?:using|get)_/.test(name)) for (const property in properties) used.add(property);
    },
  };
  const rewriter: Rewriter = { properties, addTag: () => (looks = true), generate: () => ((looks = true), []) };
  const input = new PhpArray();
  input.slots.set(all, { slot: all, key: all, value: all, maybe: false });
  machine.observer = watcher;
  try {
    return passThrough(run, listener, input, rewriter, (output, outside) => {
      const entries = toArray(output).entries();
      const at = entries.findIndex(({ key, value, maybe }) => key === all && value === all && !maybe);
      if (looks || at < 0 || output.kind !== 'array') return undefined;
      const doubts: Doubts = { unknowns: [], unsure: [] };
      const read = (value: Value) => rulesIn(value, [], listener, run, doubts);
      const [before, after] = [read(PhpArray.from(entries.slice(0, at))), read(PhpArray.from(entries.slice(at + 1)))];
      const external = read(outside);
      const isOpen = output.rest !== undefined && output.rest.reason !== all.reason;
      const complete =
        !listener.doubtful && !isOpen && doubts.unknowns.length === 0 && !entries.some(({ maybe }) => maybe);
      return {
        before,
        after,
        external,
        complete,
        unsure: doubts.unsure,
        properties: Object.fromEntries(Object.entries(properties).filter(([name]) => used.has(name))),
      };
    });
  } finally {
    machine.observer = observer;
  }
}

/** Undefined where the callback has to run after all: which of two targets for one pattern stays is up to its code. */
export function withAdditions(
  additions: RuleAdditions,
  rules: readonly Rule[],
  rewriter: Rewriter,
): FilteredRules | undefined {
  const { before, after, properties, ...outcome } = additions;
  const holds = Object.entries(properties).every(([name, value]) => isSameData(value, rewriter.properties[name]));
  if (rules.length === 0 || !holds) return undefined;
  const own = new Map([...before, ...after].map((rule) => [rule.regex.text, rule]));
  const repeated = new Map(rules.filter(({ regex }) => own.has(regex.text)).map((rule) => [rule.regex.text, rule]));
  if (repeated.size === 0) return { ...outcome, rules: own.size === 0 ? rules : before.concat(rules, after) };
  if ([...repeated].some(([regex, { query }]) => own.get(regex)!.query.text !== query.text)) return undefined;
  // A pattern that comes twice stands where it came first.
  const first = before.map((rule) => repeated.get(rule.regex.text) ?? rule);
  const all = [...new Set([...first, ...rules]), ...after.filter(({ regex }) => !repeated.has(regex.text))];
  return { ...outcome, rules: all, unsure: outcome.unsure?.filter((regex) => !repeated.has(regex)) };
}
