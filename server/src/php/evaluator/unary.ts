import { integerOf, not, toArray, toNumber, toText, truthOf } from '../values/convert';
import { mapOptions } from '../values/merge';
import { PhpObject } from '../values/object';
import { bool, float, int, NULL, unknownFrom, type Value } from '../values/value';
import { callMethod } from './calls';
import type { Frame } from './frame';
import { Thrown } from './machine';
import { operate } from './operators';

export function applyUnary(operator: string, value: Value, frame: Frame): Value {
  switch (operator) {
    case '!':
    case 'empty':
      return bool(not(truthOf(value)));
    case '(bool)':
      return bool(truthOf(value));
    case '-':
    case '+':
      return operate('*', value, int(operator === '-' ? -1 : 1));
    case '~':
      return operate('^', value, int(-1));
    case '(int)':
      return mapOptions(value, toInteger);
    case '(float)': {
      const number = toNumber(value);
      return number ? float(number.value) : unknownFrom([value]);
    }
    case '(string)':
      return mapOptions(value, (option) => toText(printable(option, frame)));
    case '(array)':
      return mapOptions(value, (option) => (option.kind === 'unknown' && !option.parts ? option : toArray(option)));
    case '(object)':
      return value.kind === 'array' || value.kind === 'null' ? objectFrom('stdClass', value, frame) : value;
    case 'clone':
      return value.kind === 'object' ? clone(value, frame) : value;
    case 'throw':
      throw new Thrown(value);
    case 'print':
      return int(1);
    case '(unset)':
    case '(void)':
      return NULL;
    default:
      return value;
  }
}

export function toInteger(value: Value): Value {
  const integer = value.kind === 'array' ? Number(truthOf(value)) : integerOf(value);
  return integer === undefined || Number.isNaN(integer) ? unknownFrom([value]) : int(integer);
}

/** An object as its `__toString` gives it. */
export function printable(value: Value, frame: Frame): Value {
  return value.kind === 'object' ? callMethod(value, '__toString', [], frame) : value;
}

function objectFrom(className: string, source: Value, { machine }: Frame): PhpObject {
  const object = new PhpObject(className, machine.store.now);
  const array = toArray(source);
  for (const { slot, value } of array.entries()) if (typeof slot !== 'object') object.define(String(slot), value);
  object.open = array.open;
  return object;
}

function clone(original: PhpObject, frame: Frame): Value {
  const copy = new PhpObject(original.class ?? original.className, frame.machine.store.now);
  for (const [name, cell] of original.properties) copy.define(name, cell.get());
  copy.open = original.open;
  copy.state = original.state;
  if (copy.class?.findMethod('__clone')) callMethod(copy, '__clone', [], frame);
  return copy;
}
