import type { DeclaredFunction } from '../symbols/php-class';
import type { Block, Parameter, Span } from '../syntax/ast';
import { PhpArray } from '../values/array';
import { either } from '../values/merge';
import { str } from '../values/string';
import { NULL, unknown, type Value } from '../values/value';
import { land } from './branching';
import type { Arguments, Target } from './call';
import { evaluate } from './expressions';
import { Frame, Scope } from './frame';
import { type Machine, Thrown } from './machine';
import { hookedPlace } from './properties';
import { runBlock } from './statements';

export const MAX_CALL_DEPTH = 100;
const MAX_DOUBTS = 40;

const anywhere = () => true;

/** Runs a function of the workspace. */
export function invoke(
  declared: DeclaredFunction,
  target: Target,
  given: Arguments,
  machine: Machine,
  goal?: Span,
): Value {
  const { node, file, owner } = declared;
  if (!node.bodySpan) return unknown(`the abstract method ${declared.label}()`);
  const obstacle = obstacleTo(declared, machine);
  if (obstacle) return unknown(obstacle);
  const frame = new Frame(machine, file, new Scope(machine.store.now));
  frame.function = declared;
  frame.receiver = node.modifiers.includes('static') ? undefined : target.receiver;
  frame.class = owner;
  frame.calledClass = target.calledClass ?? owner;
  frame.goal = goal;
  if (target.captured) capture(target.captured, frame.scope);
  bind(node.parameters, target.magic ? { values: [str(target.magic), PhpArray.list(given.values)] } : given, frame);
  machine.observer.enter?.(frame);
  const depth = machine.stack.push({ node, doubts: machine.doubts });
  try {
    const result = runBody(node.body, frame, NULL);
    return frame.yielded ?? result;
  } finally {
    while (machine.stack.length >= depth) machine.stack.pop();
  }
}

function capture(captured: NonNullable<Target['captured']>, scope: Scope): void {
  for (const [name, item] of captured) {
    if ('kind' in item) scope.define(name, item);
    else scope.places.set(name, item);
  }
}

/** Recursion whose end cannot be told is followed once. */
function obstacleTo(declared: DeclaredFunction, machine: Machine): string | undefined {
  if (machine.stack.length >= MAX_CALL_DEPTH) {
    machine.limitHit = 'depth';
    return 'calls nested past the limit';
  }
  if (machine.certain) return undefined;
  if (machine.doubts > MAX_DOUBTS) return 'too many conditions';
  let inDoubt = 0;
  for (const running of machine.stack) if (running.node === declared.node && running.doubts < machine.doubts) inDoubt++;
  return inDoubt > 1 ? `the recursion in ${declared.label}()` : undefined;
}

function bind(parameters: readonly Parameter[], given: Arguments, frame: Frame): void {
  const { scope, receiver, machine } = frame;
  frame.args = given.values;
  for (let position = 0; position < parameters.length; position++) {
    const parameter = parameters[position]!;
    const { name } = parameter;
    const place = parameter.byReference && !parameter.variadic ? given.places?.[position] : undefined;
    if (place) {
      scope.places.set(name, place);
      continue;
    }
    const value = parameter.variadic
      ? remaining(given, position)
      : (given.values[position] ?? given.named?.get(name) ?? missing(parameter, given, frame));
    scope.define(name, value).assumed = given.assumed === true && value.kind !== 'object';
    if (!parameter.promoted || receiver?.kind !== 'object') continue;
    const property = receiver.class?.hasHooks ? hookedPlace(receiver, name, frame) : receiver.cell(name);
    property.set(value, machine.store);
  }
}

function missing(parameter: Parameter, { rest }: Arguments, frame: Frame): Value {
  if (parameter.default && !rest) return evaluate(parameter.default, frame);
  return unknown(`the parameter $${parameter.name}`);
}

function remaining({ values, rest }: Arguments, from: number): PhpArray {
  const array = PhpArray.list(values.slice(from));
  if (rest?.kind === 'unknown') array.rest = rest;
  return array;
}

/** Runs the statements of a function or a file, and gives what any path through them returns. */
export function runBody(body: Block, frame: Frame, fallThrough: Value): Value {
  const { machine } = frame;
  const { doubts, guards } = machine;
  const time = machine.store.now;
  let result: Value;
  try {
    const end = runBlock(body, frame);
    result = end?.to === 'return' ? end.value : fallThrough;
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    const survivor = frame.waiting.pop();
    if (!survivor) return stopped(error, frame, time, doubts);
    machine.store.restore(survivor.state);
    result = survivor.jump.to === 'return' ? survivor.jump.value : fallThrough;
  }
  for (const { jump } of frame.waiting) if (jump.to === 'return') result = either(result, jump.value);
  land(frame, 0, anywhere, undefined);
  machine.doubts = doubts;
  machine.guards = guards;
  return result;
}

/** An exception that nothing catches, on a site that works, shows a gap in what is known. The caller goes on. */
function stopped(error: Thrown, { machine }: Frame, time: number, doubts: number): Value {
  machine.store.releaseAfter(time);
  machine.doubts = doubts;
  if (machine.catchers > 0 && error.value) throw error;
  return unknown('code that throws or exits');
}
