import type { Call, Native } from '../evaluator/call';
import { placeOf } from '../evaluator/places';
import { printable } from '../evaluator/unary';
import type { PhpArray } from '../values/array';
import { integerOf, toArray, toText, truthOf } from '../values/convert';
import { mapOptions } from '../values/merge';
import { fromPlain, type Plain } from '../values/plain';
import type { PhpString } from '../values/string';
import { NULL, unknownFrom, type Value } from '../values/value';

export type Natives = Readonly<Record<string, Native>>;

/** One model under several names, which are separated by white space. */
export function sharing<Model = Native>(names: string, native: Model): Record<string, Model> {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, native]),
  );
}

export function gives(data: Plain): Native {
  return () => fromPlain(data);
}

export function passesOn(position: number): Native {
  return (call) => call.argument(position) ?? call.given.named?.values().next().value ?? NULL;
}

export function unknownResult(call: Call): Value {
  return unknownFrom(call.args, `${call.name}()`);
}

export function textArgument(call: Call, position: number, otherwise?: string): string | undefined {
  const value = call.argument(position);
  const text = value && toText(printable(value, call.frame));
  return text ? (text.kind === 'string' ? text.text : undefined) : otherwise;
}

/** `otherwise` stands for an argument that is left out or null. */
export function integerArgument(call: Call, position: number, otherwise?: number): number | undefined {
  const value = call.argument(position);
  return !value || (value.kind === 'null' && otherwise !== undefined) ? otherwise : integerOf(value);
}

export function flagArgument(call: Call, position: number): boolean | undefined {
  return truthOf(call.argument(position) ?? NULL);
}

/** A function of the string at a position. Where `compute` has no answer, the result is unknown. */
export function onString(compute: (string: PhpString, call: Call) => Value | undefined, position = 0): Native {
  return (call) =>
    mapOptions(call.argument(position) ?? NULL, (option) => {
      const string = toText(printable(option, call.frame));
      if (string.kind === 'string') call.machine.step(string.text.length >> 8);
      return (string.kind === 'string' ? compute(string, call) : undefined) ?? unknownResult(call);
    });
}

/** A function of the array at a position, of which only part may be known. */
export function onArray(compute: (array: PhpArray, call: Call) => Value | undefined, position = 0): Native {
  return (call) => {
    const array = toArray(call.argument(position) ?? NULL);
    call.machine.step(array.size >> 4);
    return compute(array, call) ?? unknownResult(call);
  };
}

/** Assigns to an argument that is taken by reference. */
export function assignArgument(call: Call, position: number, value: Value): void {
  const written = call.direct ? call.node.args[position] : undefined;
  if (written) placeOf(written.value, call.frame).set(value, call.machine.store);
}
