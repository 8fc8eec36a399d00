import type { Binary, Expression, MatchArm } from '../syntax/ast';
import { identical } from '../values/compare';
import { anyOf, truthOf } from '../values/convert';
import { either } from '../values/merge';
import { alternativesOf, bool, NULL, unknown, type Value } from '../values/value';
import { forkValue } from './branching';
import { evaluate, inspect } from './expressions';
import type { Frame } from './frame';
import { narrow } from './narrowing';
import { test } from './statements';
import { share } from './store';

/** Whether an operator may leave out its right side. */
export function isLogical(operator: string): boolean {
  return operator === '&&' || operator === '||' || operator === '??' || operator === 'and' || operator === 'or';
}

export function evaluateLogical({ left, operator, right }: Binary, frame: Frame): Value {
  if (operator === '??') return coalesce(left, () => evaluate(right, frame), frame);
  const decisive = operator === '||' || operator === 'or';
  const { truth, assumed } = test(left, frame);
  const second = () => bool(truthOf(evaluate(right, frame)));
  if (truth === !decisive || frame.leadsInto(right)) return guarded(assumed, frame, second);
  if (truth === undefined) return forkValue(frame, second, () => bool(decisive));
  frame.machine.observer.skip?.(right, frame.file);
  return bool(decisive);
}

function guarded(assumed: boolean, { machine }: Frame, work: () => Value): Value {
  if (assumed) machine.guards++;
  const value = work();
  if (assumed) machine.guards--;
  return value;
}

/** A value less the things that it cannot be. */
function narrowed(value: Value, possible: (option: Value) => boolean): Value {
  const options = alternativesOf(value).filter(possible);
  return options.length > 0 ? options.reduce(either) : value;
}

export function coalesce(left: Expression, otherwise: () => Value, frame: Frame): Value {
  const value = share(inspect(left, frame, true)) ?? NULL;
  const isNull = identical(value, NULL);
  if (isNull !== undefined) return isNull ? otherwise() : value;
  return forkValue(frame, () => narrowed(value, ({ kind }) => kind !== 'null'), otherwise);
}

export function evaluateTernary(node: Extract<Expression, { kind: 'ternary' }>, frame: Frame): Value {
  const { assumptions } = frame.machine;
  const condition = evaluate(node.test, frame);
  const assumed = frame.machine.assumptions > assumptions;
  const truth = frame.leadsInto(node.then) || (!frame.leadsInto(node.otherwise) && truthOf(condition));
  const then = () =>
    node.then ? evaluate(node.then, frame) : narrowed(condition, (option) => truthOf(option) !== false);
  const otherwise = () => evaluate(node.otherwise, frame);
  if (truth !== undefined) return guarded(assumed, frame, truth ? then : otherwise);
  const side = (outcome: boolean) => () => {
    narrow(node.test, outcome, frame);
    return outcome ? then() : otherwise();
  };
  return forkValue(frame, side(true), side(false));
}

export function evaluateMatch({ subject, arms }: Extract<Expression, { kind: 'match' }>, frame: Frame): Value {
  const value = evaluate(subject, frame);
  const choose = ([arm, ...others]: readonly MatchArm[]): Value => {
    if (!arm) return unknown('a match with no arm for its subject');
    const matches = !arm.tests || anyOf(arm.tests.map((each) => identical(value, evaluate(each, frame))));
    if (matches === false) return choose(others);
    const taken = () => evaluate(arm.value, frame);
    return matches || others.length === 0 ? taken() : forkValue(frame, taken, () => choose(others));
  };
  const toGoal = arms.find((arm) => frame.leadsInto(arm.value));
  return toGoal ? evaluate(toGoal.value, frame) : choose(arms.toSorted((a, b) => Number(!a.tests) - Number(!b.tests)));
}
