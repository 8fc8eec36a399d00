import { PhpArray } from './array';
import { EMPTY_STRING, type PhpString, str } from './string';
import { float, int, type PhpNumber, type Unknown, unknown, type Value } from './value';

const NUMERIC_PREFIX = /^[ \t\n\r\v\f]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)[ \t\n\r\v\f]*/;

export function not(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

/** The answer, if it is the same for all. */
export function agreed<Item>(items: readonly Item[], test: (item: Item) => boolean | undefined): boolean | undefined {
  let common: boolean | undefined;
  for (const item of items) {
    const answer = test(item);
    if (answer === undefined || (common !== undefined && answer !== common)) return undefined;
    common = answer;
  }
  return common;
}

/** True if any is, false if none can be. */
export function anyOf(truths: readonly (boolean | undefined)[]): boolean | undefined {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}

export function truthOf(value: Value): boolean | undefined {
  switch (value.kind) {
    case 'null':
      return false;
    case 'bool':
      return value.value;
    case 'int':
    case 'float':
      return value.value !== 0;
    case 'string':
      return value.text !== '' && value.text !== '0';
    case 'array':
      if (value.some(({ maybe }) => !maybe)) return true;
      return value.size === 0 && !value.open ? false : undefined;
    case 'unknown':
      if (value.options) return agreed(value.options, truthOf);
      return value.parts?.some((part) => part.kind === 'string' && part.text !== '0') || undefined;
    default:
      return true;
  }
}

/** Objects have no text here: `__toString` is the evaluator's business. */
export function toText(value: Value): PhpString | Unknown {
  switch (value.kind) {
    case 'string':
    case 'unknown':
      return value;
    case 'null':
      return EMPTY_STRING;
    case 'bool':
      return value.value ? str('1') : EMPTY_STRING;
    case 'int':
      return Number.isSafeInteger(value.value) ? str(String(value.value)) : unknown('a very large number');
    case 'float':
      return floatText(value.value);
    case 'array':
      return str('Array');
    default:
      return unknown('an object used as a string');
  }
}

function floatText(value: number): PhpString | Unknown {
  if (Object.is(value, -0)) return str('-0');
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-4 && size < 1e14);
  return plain ? str(String(Number(value.toPrecision(14)))) : unknown('a number in exponent form');
}

/** The number that a string starts with, or with `whole`, the number that it is. */
export function numberIn(text: string, whole: boolean): PhpNumber | undefined {
  const found = NUMERIC_PREFIX.exec(text);
  if (!found || (whole && found[0].length < text.length)) return undefined;
  return (found[2] || found[3] || found[4] ? float : int)(Number(found[1]));
}

export function toNumber(value: Value | undefined): PhpNumber | undefined {
  switch (value?.kind) {
    case 'int':
    case 'float':
      return value;
    case 'null':
      return int(0);
    case 'bool':
      return int(Number(value.value));
    case 'string':
      return numberIn(value.text, false) ?? int(0);
    default:
      return undefined;
  }
}

export function integerOf(value: Value | undefined): number | undefined {
  const number = toNumber(value);
  return number && Math.trunc(number.value) + 0;
}

/** As `(array)` does, with an unknown value as an array of unknown entries. */
export function toArray(value: Value): PhpArray {
  switch (value.kind) {
    case 'array':
      return value;
    case 'null':
      return new PhpArray();
    case 'unknown': {
      if (value.parts) return PhpArray.list([value]);
      const likely = value.options?.find((option) => option.kind === 'array');
      return PhpArray.from(likely?.entries().map((entry) => ({ ...entry, maybe: true })) ?? [], value);
    }
    case 'object': {
      const array = PhpArray.from([], value.open ? unknown(`the properties of ${value.className}`) : undefined);
      for (const [name, cell] of value.properties) if (cell.value) array.put(name, cell.get()!);
      return array;
    }
    default:
      return PhpArray.list([value]);
  }
}
