import type { Call } from '../evaluator/call';
import { applyUnary } from '../evaluator/unary';
import { PhpArray } from '../values/array';
import { fromPlain, type Plain } from '../values/plain';
import { str } from '../values/string';
import { NULL, type Value } from '../values/value';
import { flagArgument, type Natives, onString, unknownResult } from './natives';

function quoted(text: string): string {
  const escape = (mark: string) => (mark === '/' ? '\\/' : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return JSON.stringify(text).replace(/[/\u0080-\uffff]/g, escape);
}

/** Undefined unless all of it is known. */
function encoded(value: Value, call: Call): string | undefined {
  call.machine.step();
  if (value.kind === 'null') return 'null';
  if (value.kind === 'string') return quoted(value.text);
  if (value.kind === 'bool' || value.kind === 'int') return String(value.value);
  if (value.kind !== 'array' || !value.exact) return undefined;
  const slots = value.entries().map(({ slot }) => slot);
  const items = value.values().map((item) => encoded(item, call));
  if (items.includes(undefined)) return undefined;
  if (slots.every((slot, at) => slot === at)) return `[${items.join(',')}]`;
  return `{${items.map((item, at) => `${quoted(String(slots[at]))}:${item}`).join(',')}}`;
}

function withObjects(data: Plain, call: Call): Value {
  if (typeof data !== 'object' || data === null) return fromPlain(data);
  const array = Object.entries(data).reduce(
    (all, [key, item]) => all.put(key, withObjects(item, call)),
    new PhpArray(),
  );
  return Array.isArray(data) ? array : applyUnary('(object)', array, call.frame);
}

export const JSON_FUNCTIONS: Natives = {
  json_encode: (call) => {
    const text = call.args.length === 1 ? encoded(call.args[0]!, call) : undefined;
    return text === undefined ? unknownResult(call) : str(text);
  },
  json_decode: onString(({ text }, call) => {
    let data: Plain;
    try {
      data = JSON.parse(text) as Plain;
    } catch {
      return NULL;
    }
    return flagArgument(call, 1) ? fromPlain(data) : withObjects(data, call);
  }),
};
