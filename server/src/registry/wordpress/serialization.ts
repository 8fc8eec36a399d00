import { type Call, fromPlain, NULL, str, unknown, unknownResult, type Value } from '../../php';
import { maybeUnserialize } from '../../site/unserialize';
import type { Recogniser } from '../recogniser';

/** What each serialized text was made of. A value that comes back that way still knows where it was written. */
const originals = new WeakMap<Value, Value>();

/** Undefined unless all of it is known. */
function encoded(value: Value, call: Call): string | undefined {
  call.machine.step();
  if (value.kind === 'null') return 'N;';
  if (value.kind === 'bool') return `b:${Number(value.value)};`;
  if (value.kind === 'int') return `i:${value.value};`;
  if (value.kind === 'string') return `s:${Buffer.byteLength(value.text)}:"${value.text}";`;
  if (value.kind !== 'array' || !value.exact) return undefined;
  const parts = value.entries().flatMap((entry) => [encoded(entry.key, call), encoded(entry.value, call)]);
  return parts.includes(undefined) ? undefined : `a:${value.size}:{${parts.join('')}}`;
}

function serialize(call: Call): Value {
  const value = call.argument(0) ?? NULL;
  const text = encoded(value, call);
  const result = text === undefined ? unknown('serialize()') : str(text);
  // An object comes back as a copy, which is not followed.
  if (value.kind !== 'object') originals.set(result, value);
  return result;
}

/** Undefined for what is not known to be serialized. Text with an object in it is not followed. */
function restored(value: Value): Value | undefined {
  const original = originals.get(value);
  if (original || value.kind !== 'string') return original;
  const data = maybeUnserialize(value.text);
  if (data === value.text) return undefined;
  return /(?:^|[;{}])O:\d/.test(value.text) ? unknown('a serialized object') : fromPlain(data);
}

export const serialization: Recogniser = {
  functions: {
    serialize,
    unserialize: (call) => restored(call.argument(0) ?? NULL) ?? unknownResult(call),
    maybe_serialize: (call) => {
      const value = call.argument(0, 'data') ?? NULL;
      return value.kind === 'array' || value.kind === 'object' || restored(value) ? serialize(call) : value;
    },
    maybe_unserialize: (call) => {
      const value = call.argument(0, 'data') ?? NULL;
      return restored(value) ?? value;
    },
  },
};
