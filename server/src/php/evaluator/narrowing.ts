import type { Expression } from '../syntax/ast';
import { truthOf } from '../values/convert';
import { either } from '../values/merge';
import type { Value } from '../values/value';
import { evaluate } from './expressions';
import type { Frame } from './frame';
import { Cell } from './store';

const TYPE_TEST = /(?:^|\\)is_(?:array|string|null|object|bool|int|numeric)$/;

/** The one variable that a test is about, if evaluating the test does nothing else. */
function subjectOf(test: Expression): string | undefined {
  const isFixed = ({ kind }: Expression) => kind === 'string' || kind === 'number' || kind === 'constant';
  switch (test.kind) {
    case 'variable':
      return typeof test.name === 'string' ? test.name : undefined;
    case 'unary':
      return test.operator === '!' || test.operator === 'empty' ? subjectOf(test.operand) : undefined;
    case 'isset':
      return test.values.length === 1 ? subjectOf(test.values[0]!) : undefined;
    case 'binary':
      return isFixed(test.left) ? subjectOf(test.right) : isFixed(test.right) ? subjectOf(test.left) : undefined;
    case 'call':
      return test.callee.kind === 'name' && TYPE_TEST.test(test.callee.resolved) && test.args[0]
        ? subjectOf(test.args[0].value)
        : undefined;
    default:
      return undefined;
  }
}

/** On the side of a test where it came out as `truth`, rules out what its variable then cannot be. */
export function narrow(test: Expression, truth: boolean, frame: Frame): void {
  const cell = frame.scope.places.get(subjectOf(test) ?? '');
  const value = cell?.peek();
  if (!(cell instanceof Cell) || value?.kind !== 'unknown' || !value.options) return;
  const { machine } = frame;
  const { observer } = machine;
  const fits = (option: Value) => {
    cell.value = option;
    return truthOf(evaluate(test, frame)) !== !truth;
  };
  let possible: Value[];
  machine.observer = {};
  try {
    possible = value.options.filter(fits);
  } finally {
    machine.observer = observer;
    cell.value = value;
  }
  if (possible.length > 0 && possible.length < value.options.length) cell.set(possible.reduce(either), machine.store);
}
