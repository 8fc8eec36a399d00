import type { Block, Case, Foreach, Loop, Statement } from '../syntax/ast';
import type { PhpArray } from '../values/array';
import { looselyEqual } from '../values/compare';
import { toArray } from '../values/convert';
import { unknown, type Value } from '../values/value';
import { fork, land, perhaps, repeatedly } from './branching';
import { callMethod } from './calls';
import { evaluate } from './expressions';
import type { Frame, Jump } from './frame';
import { assignTo, entryPlace, placeOf } from './places';
import { runBlock, skip, test } from './statements';

const MAX_ROUNDS_IN_DOUBT = 3;

const continues = (jump: Jump) => jump.to === 'continue' && jump.levels <= 1;
const breaks = (jump: Jump) => jump.to !== 'return' && jump.levels <= 1;
const outward = (jump: Jump): Jump => (jump.to === 'return' ? jump : { ...jump, levels: jump.levels - 1 });

function round(body: Block, frame: Frame): Jump | undefined {
  const from = frame.waiting.length;
  const { guards } = frame.machine;
  const jump = land(frame, from, continues, runBlock(body, frame));
  frame.machine.guards = guards;
  return jump;
}

/** Runs something that `break` leaves. */
function breakable(frame: Frame, work: () => Jump | undefined): Jump | undefined {
  const from = frame.waiting.length;
  const jump = land(frame, from, breaks, work());
  for (let index = from; index < frame.waiting.length; index++) {
    const waiting = frame.waiting[index]!;
    frame.waiting[index] = { ...waiting, jump: outward(waiting.jump) };
  }
  return jump && outward(jump);
}

export function runForeach(node: Foreach, frame: Frame): Jump | undefined {
  const array = iterated(evaluate(node.subject, frame), frame);
  frame.machine.step(array.size >> 6);
  const source = node.byReference ? placeOf(node.subject, frame) : undefined;
  const visit = (key: Value, value: Value) => {
    frame.machine.step();
    if (node.key) assignTo(node.key, key, frame);
    const name = node.value.kind === 'variable' && node.value.name;
    if (source && typeof name === 'string') frame.scope.places.set(name, entryPlace(source, key));
    else assignTo(node.value, value, frame);
    return round(node.body, frame);
  };
  return breakable(frame, () => {
    for (const { key, value, maybe } of array.entries()) {
      const jump = maybe ? perhaps(frame, () => visit(key, value)) : visit(key, value);
      if (jump) return jump;
    }
    if (array.size === 0 && !array.rest) skip(node.body, frame);
    const reason =
      array.rest?.reason ?? (array.size === 0 && frame.leadsInto(node) ? 'a list that is filled elsewhere' : '');
    return reason
      ? repeatedly(frame, () => breakableOnce(() => visit(unknown(reason), unknown(reason)), frame))
      : undefined;
  });
}

/** In the one round that stands for all, leaving the loop is the same as finishing the round. */
function breakableOnce(work: () => Jump | undefined, frame: Frame): Jump | undefined {
  return land(frame, frame.waiting.length, breaks, work());
}

function iterated(subject: Value, frame: Frame): PhpArray {
  if (subject.kind === 'array' || subject.kind === 'unknown') return toArray(subject);
  if (subject.kind !== 'object') return toArray({ kind: 'null' });
  if (subject.class?.findMethod('getIterator')) return toArray(callMethod(subject, 'getIterator', [], frame));
  const isIterator = subject.open || subject.class?.findMethod('current');
  return toArray(isIterator ? unknown(`what ${subject.className} iterates over`) : subject);
}

export function runLoop(node: Loop, frame: Frame): Jump | undefined {
  for (const expression of node.init) evaluate(expression, frame);
  const once = () => {
    const jump = round(node.body, frame);
    if (!jump) for (const expression of node.step) evaluate(expression, frame);
    return jump;
  };
  return breakable(frame, () => {
    const waiting = frame.waiting.length;
    for (let rounds = 0; ; rounds++) {
      frame.machine.step();
      const skipsTest = rounds === 0 && node.bodyFirst;
      const truth = skipsTest || !node.test || test(node.test, frame).truth;
      if (truth === false && !(rounds === 0 && frame.leadsInto(node))) return undefined;
      const mayBeEndless = frame.waiting.length - waiting > MAX_ROUNDS_IN_DOUBT;
      if (!truth || mayBeEndless) return repeatedly(frame, () => breakableOnce(once, frame));
      const jump = once();
      if (jump) return jump;
    }
  });
}

export function runSwitch({ subject, cases }: Extract<Statement, { kind: 'switch' }>, frame: Frame): Jump | undefined {
  const value = evaluate(subject, frame);
  const runFrom = (first: Case | undefined): Jump | undefined => {
    for (const { body } of first ? cases.slice(cases.indexOf(first)) : []) {
      const jump = runBlock(body, frame);
      if (jump) return jump;
    }
    return undefined;
  };
  const choose = (from: number): Jump | undefined => {
    for (const [index, each] of cases.entries()) {
      if (index < from || !each.test) continue;
      const matches = looselyEqual(value, evaluate(each.test, frame));
      if (matches) return runFrom(each);
      if (matches === false) skip(each.body, frame);
      else
        return fork(
          frame,
          () => runFrom(each),
          () => choose(index + 1),
        );
    }
    return runFrom(cases.find((each) => !each.test));
  };
  const toGoal = cases.find((each) => frame.leadsInto(each));
  return breakable(frame, () => (toGoal ? runFrom(toGoal) : choose(0)));
}
