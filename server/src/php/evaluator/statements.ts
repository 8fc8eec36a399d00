import { symbolKey } from '../symbols/summary';
import type { Block, ClassNode, Expression, FunctionNode, Statement } from '../syntax/ast';
import { truthOf } from '../values/convert';
import { NULL } from '../values/value';
import { fork } from './branching';
import { isInstance } from './classes';
import { evaluate, evaluateOr } from './expressions';
import type { Frame, Jump } from './frame';
import { runForeach, runLoop, runSwitch } from './loops';
import { Thrown } from './machine';
import { narrow } from './narrowing';
import { globalPlace, unset } from './places';

type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export function runBlock(block: Block, frame: Frame): Jump | undefined {
  for (let index = 0; index < block.length; index++) {
    const statement = block[index]!;
    if (frame.goal && statement.end <= frame.goal.start && frame.leadsInto(statement, block.at(-1))) {
      runOnTheWay(statement, frame);
      continue;
    }
    const jump = run(statement, frame);
    if (!jump) continue;
    skip(block, frame, index + 1);
    return jump;
  }
  return undefined;
}

/** Nothing that stands before the goal may keep the run from it. */
function runOnTheWay(statement: Statement, frame: Frame): void {
  const { machine } = frame;
  const waiting = frame.waiting.length;
  machine.attempt(Math.ceil(machine.stepsLeft / 4), () => run(statement, frame));
  frame.waiting.length = waiting;
}

export function skip(block: Block, frame: Frame, from = 0): void {
  const first = block[from];
  if (first) frame.machine.observer.skip?.({ start: first.start, end: block[block.length - 1]!.end }, frame.file);
}

function run(node: Statement, frame: Frame): Jump | undefined {
  const { machine } = frame;
  machine.step();
  machine.observer.statement?.(node, frame.file);
  switch (node.kind) {
    case 'expression':
      return void evaluate(node.expression, frame);
    case 'echo':
      for (const value of node.values) evaluate(value, frame);
      return undefined;
    case 'return':
      return { to: 'return', value: evaluateOr(node.value, frame, NULL) };
    case 'if':
      return runIf(node, frame);
    case 'foreach':
      return runForeach(node, frame);
    case 'loop':
      return runLoop(node, frame);
    case 'switch':
      return runSwitch(node, frame);
    case 'try':
      return runTry(node, frame);
    case 'block':
      return runBlock(node.body, frame);
    case 'break':
    case 'continue':
      return { to: node.kind, levels: node.levels };
    case 'global':
    case 'static':
    case 'const':
      return void bind(node, frame);
    case 'unset':
      for (const target of node.targets) unset(target, frame);
      return undefined;
    case 'function':
    case 'class':
      return void declare(node, frame);
    case 'goto':
      return undefined;
  }
}

function declare(node: FunctionNode | ClassNode, { machine, file }: Frame): void {
  machine.symbols.declare(node, file);
  machine.put(machine.declared, symbolKey(node.kind, node.name), true);
}

/** `assumed` is whether the answer rests on something assumed. */
export function test(node: Expression, frame: Frame): { truth: boolean | undefined; assumed: boolean } {
  const { assumptions } = frame.machine;
  const truth = truthOf(evaluate(node, frame));
  return { truth, assumed: frame.machine.assumptions > assumptions };
}

function runIf(node: StatementOf<'if'>, frame: Frame): Jump | undefined {
  const { test: condition, then, otherwise } = node;
  const { machine } = frame;
  const tested = test(condition, frame);
  const truth = holdsGoal(then, frame) || (!holdsGoal(otherwise, frame) && tested.truth);
  if (truth === undefined) return runBothArms(node, frame);
  const passedOver = truth ? otherwise : then;
  skip(passedOver, frame);
  if (tested.assumed) machine.guards++;
  const jump = runBlock(truth ? then : otherwise, frame);
  if (tested.assumed && !leaves(passedOver)) machine.guards--;
  return jump;
}

function holdsGoal(block: Block, frame: Frame): boolean {
  return frame.goal !== undefined && frame.leadsInto(block[0], block.at(-1));
}

function runBothArms({ test: condition, then, otherwise }: StatementOf<'if'>, frame: Frame): Jump | undefined {
  const side = (outcome: boolean) => () => {
    narrow(condition, outcome, frame);
    return runBlock(outcome ? then : otherwise, frame);
  };
  return fork(frame, side(true), side(false));
}

/** Whether what follows a block runs only if the block does not. */
function leaves(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === 'if') return leaves(last.then) || leaves(last.otherwise);
  return last?.kind === 'return' || last?.kind === 'continue' || last?.kind === 'break';
}

function runTry(node: StatementOf<'try'>, frame: Frame): Jump | undefined {
  const { machine } = frame;
  const { catchers, doubts } = machine;
  const waiting = frame.waiting.length;
  let jump: Jump | undefined;
  let handler = node.catches.find((each) => frame.leadsInto(each));
  try {
    if (node.catches.length > 0) machine.catchers++;
    jump = runBlock(node.body, frame);
  } catch (error) {
    const value = error instanceof Thrown ? error.value : undefined;
    handler =
      value && node.catches.find(({ types }) => types.some(({ resolved }) => isInstance(value, resolved) !== false));
    if (!handler) throw error;
    if (handler.variable) frame.scope.place(handler.variable).set(value, machine.store);
    machine.doubts = doubts + frame.waiting.length - waiting;
  } finally {
    machine.catchers = catchers;
  }
  if (handler) jump = runBlock(handler.body, frame);
  return runBlock(node.finally, frame) ?? jump;
}

function bind({ kind, bindings }: StatementOf<'global' | 'static' | 'const'>, frame: Frame): void {
  const { machine, scope } = frame;
  for (const binding of bindings) {
    const { name, value } = binding;
    const initial = () => evaluateOr(value, frame, NULL);
    if (kind === 'global') scope.places.set(name, globalPlace(name, frame));
    else if (kind === 'static') scope.places.set(name, machine.staticCell(binding, frame.class, initial));
    else if (!machine.constants.has(name)) machine.put(machine.constants, name, initial());
  }
}
