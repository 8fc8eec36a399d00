import {
  type Call,
  callableTarget,
  fromPlain,
  type Node,
  NULL,
  PhpArray,
  str,
  toArray,
  toPlain,
  unknown,
  type Value,
  walk,
} from '../../php';
import type { Arguments, FilteredRules, Rewriter, Rule } from '../../rewrite/setup';
import { locate } from '../../text/sourced-text';
import { callListener } from '../boot/firing';
import type { Listener } from '../boot/hook-table';
import { isRuleFilter, phaseOf } from '../boot/lifecycle';
import type { Recogniser, Run } from '../recogniser';
import { REWRITE } from './rewrite-facts';
import { rewriteObject } from './rewrite-object';
import { ruleOf } from './rules';

/** Filters run again whenever a rule is edited, so one whose work grows faster than the table is cut short. */
const STEPS_OF_A_FILTER = 40_000;
const STEPS_FOR_EACH_RULE = 30;
const STEPS_TO_GENERATE = 300_000;
const READS_ARGUMENTS = /(?:func_get_args?|compact|get_defined_vars)$/i;

export function stepsForFilter({ hook }: Listener, rules: number): number {
  return hook === 'generate_rewrite_rules' ? STEPS_TO_GENERATE : STEPS_OF_A_FILTER + STEPS_FOR_EACH_RULE * rules;
}

/** While the table is being built. */
export const flushing = (): { rewriter?: Rewriter } => ({});

function arrayOf(rules: readonly Rule[]): PhpArray {
  return rules.reduce((array, { regex, query }) => array.set(str(regex), str(query)), new PhpArray());
}

/** `$wp_rewrite->generate_rewrite_rules()`. `names` are those of the arguments after the structure. */
export function generateRules(call: Call, run: Run, names: readonly string[], defaults: Arguments = {}): Value {
  const structure = call.argument(0, 'permalink_structure');
  const { rewriter } = run.note(flushing);
  if (structure?.kind !== 'string' || !rewriter) return unknown('$wp_rewrite->generate_rewrite_rules()');
  const given = names.flatMap((name, index) =>
    call.argument(index + 1, name) ? [[name, toPlain(call.argument(index + 1, name)!)]] : [],
  );
  return arrayOf(rewriter.generate(structure.text, { ...defaults, ...Object.fromEntries(given) }, call.location));
}

/** Gives one callback an array of rules, leaving no trace, and has `read` look at the rules and external rules that result. */
export function passThrough<Result>(
  run: Run,
  listener: Listener,
  input: PhpArray,
  rewriter: Rewriter | undefined,
  read: (rules: Value, external: Value) => Result,
): Result {
  const object = run.note(rewriteObject);
  const set = (name: string, value: Value) => object.cell(name).set(value, run.machine.store);
  return run.silently(() => {
    run.note(flushing).rewriter = rewriter;
    for (const [name, value] of Object.entries(rewriter?.properties ?? {})) set(name, fromPlain(value));
    const isAction = listener.hook === 'generate_rewrite_rules';
    if (isAction) set('rules', input);
    set('non_wp_rules', new PhpArray());
    const steps = stepsForFilter(listener, input.size);
    const returned = callListener(run, { ...listener, doubtful: false }, [isAction ? object : input], steps);
    run.note(flushing).rewriter = undefined;
    return read(isAction ? (object.get('rules') ?? NULL) : returned, object.get('non_wp_rules') ?? NULL);
  });
}

/** What could not be worked out of a callback's rules: some values, and whether some patterns are there. */
export interface Doubts {
  readonly unknowns: Value[];
  readonly unsure: string[];
}

export function filterRules(
  run: Run,
  listener: Listener,
  rules: readonly Rule[],
  rewriter?: Rewriter,
): FilteredRules & Doubts {
  return passThrough(run, listener, arrayOf(rules), rewriter, (output, outside) => {
    const doubts: Doubts = { unknowns: [], unsure: [] };
    const kept = rulesIn(output, rules, listener, run, doubts);
    const external = rulesIn(outside, [], listener, run, doubts);
    const isExact = output.kind !== 'unknown' && toArray(output).exact;
    return {
      rules: kept,
      external,
      complete: isExact && !listener.doubtful && doubts.unknowns.length === 0,
      ...doubts,
    };
  });
}

/** What cannot be followed is taken to keep the rules that it was given, unless it never looks at them. */
export function rulesIn(
  output: Value,
  input: readonly Rule[],
  listener: Listener,
  run: Run,
  { unknowns, unsure }: Doubts,
): Rule[] {
  const given = new Map(input.map((rule) => [rule.regex.text, rule]));
  const array = output.kind === 'array' || output.kind === 'unknown' ? toArray(output) : new PhpArray();
  const rules = array.entries().flatMap(({ key, value, maybe }): Rule | never[] => {
    const regex = key.kind === 'int' ? str(String(key.value)) : key;
    if (regex.kind !== 'string') return (unknowns.push(regex), []);
    const old = given.get(regex.text);
    given.delete(regex.text);
    if (maybe || (listener.doubtful && !old)) unsure.push(regex.text);
    if (old && (value.kind === 'unknown' ? !value.parts : value.kind === 'string' && value.text === old.query.text))
      return old;
    return ruleOf(run, regex, value, locate(regex.sourced) ?? listener.cause.location);
  });
  if (array.rest && unknowns.length === 0) unknowns.push(array.rest);
  const isDropped = !array.open || given.size < input.length || (input.length > 0 && discardsItsInput(listener));
  if (isDropped && !listener.doubtful) return rules;
  if (isDropped) unsure.push(...given.keys());
  return [...rules, ...given.values()];
}

/** Whether the first that a callback does with its parameter, if anything, is to give it a new array. */
function discardsItsInput({ hook, callback, cause }: Listener): boolean {
  const { function: declared, magic } = callableTarget(callback, cause.frame);
  if (!declared || magic || hook === 'generate_rewrite_rules') return false;
  const { body, parameters } = declared.node;
  const holdsInput = (node: Node) => {
    let found = false;
    walk(node, (each) => {
      found ||=
        each.kind === 'variable'
          ? each.name === parameters[0]?.name
          : each.kind === 'name' && READS_ARGUMENTS.test(each.resolved);
    });
    return found;
  };
  const first = body.find(holdsInput);
  const assignment = first?.kind === 'expression' ? first.expression : undefined;
  if (assignment?.kind !== 'assign') return first === undefined;
  return assignment.operator === '=' && assignment.target.kind === 'variable' && !holdsInput(assignment.value);
}

export function ruleListeners({ hooks }: Run): Listener[] {
  return [...hooks.listeners].flatMap(([hook, listeners]) => (isRuleFilter(hook) ? listeners : []));
}

/** Records the rules that each callback adds to an empty list, so that they can be checked and found. */
export const ruleFilters: Recogniser = {
  finish(run) {
    for (const listener of ruleListeners(run)) {
      const { hook, priority, doubtful, addedUnder, cause } = listener;
      const { rules, external, unknowns, unsure } = filterRules(run, listener, []);
      const timing = { kind: 'hook', hook, priority, during: hook } as const;
      const moment = { phase: phaseOf('after routing'), priority };
      run.under({ timing, moment, dormant: addedUnder.dormant }, () =>
        run.doubting(doubtful, () => {
          for (const rule of rules)
            run.doubting(unsure.includes(rule.regex.text), () =>
              run.record(rule.location!, REWRITE, { kind: 'rule', rule, after: 'top', filtered: true }),
            );
          for (const rule of external)
            run.record(rule.location!, REWRITE, { kind: 'external-rule', rule, filtered: true });
          for (const value of unknowns) run.unresolved(cause, 'rule', value);
        }),
      );
    }
  },
};
