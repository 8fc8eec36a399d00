import { toArray, toNumber, toText } from '../values/convert';
import { joinStrings, type PhpString, str } from '../values/string';
import { NULL, type Unknown, unknown, unknownFrom, type Value } from '../values/value';
import { type Natives, onString } from './natives';

const SPECIFIER = /%(?:(\d+)\$)?((?:[-+ 0]|'.)*)(\d{0,4})(?:\.(\d{1,2}))?([^])/g;
const RADIXES: Readonly<Record<string, number>> = { d: 10, u: 10, x: 16, X: 16, o: 8, b: 2 };

/** The result keeps where each of its parts was written. */
function format(template: PhpString, values: readonly Value[], missing: Value): PhpString | Unknown {
  const parts: (PhpString | Unknown)[] = [];
  let from = 0;
  let next = 0;
  for (const found of template.text.matchAll(SPECIFIER)) {
    const [whole, position, flags = '', width, precision, type = ''] = found;
    parts.push(template.slice(from, found.index));
    from = found.index + whole.length;
    if (type === '%') parts.push(template.slice(from - 1, from));
    else {
      const value = values[position ? Number(position) - 1 : next++] ?? missing;
      const converted = convert(value, type, precision === undefined ? undefined : Number(precision), flags);
      parts.push(converted.kind === 'string' ? pad(converted, flags, Number(width), type) : converted);
    }
  }
  return joinStrings([...parts, template.slice(from)]);
}

function convert(value: Value, type: string, precision: number | undefined, flags: string): PhpString | Unknown {
  if (type === 's') {
    const text = toText(value);
    return precision === undefined ? text : text.kind === 'string' ? text.slice(0, precision) : unknownFrom([text]);
  }
  const number = toNumber(value)?.value;
  const radix = RADIXES[type];
  if (number === undefined || Math.abs(number) > Number.MAX_SAFE_INTEGER) return unknownFrom([value]);
  const sign = number >= 0 && flags.includes('+') ? '+' : '';
  if (type === 'f' || type === 'F') return str(sign + number.toFixed(precision ?? 6));
  if (!radix || (number < 0 && type !== 'd')) return unknown(`the format %${type}`);
  const digits = Math.trunc(number).toString(radix);
  return str(type === 'd' ? sign + digits : type === 'X' ? digits.toUpperCase() : digits);
}

function pad(string: PhpString, flags: string, width: number, type: string): PhpString | Unknown {
  const filler = /'(.)/.exec(flags)?.[1] ?? (flags.includes('0') ? '0' : ' ');
  const padding = str(filler.repeat(Math.max(0, width - Buffer.byteLength(string.text))));
  if (flags.replace(/'./g, '').includes('-')) return joinStrings([string, padding]);
  const signLength = type !== 's' && filler === '0' && /^[-+]/.test(string.text) ? 1 : 0;
  return joinStrings([string.slice(0, signLength), padding, string.slice(signLength)]);
}

const TOO_FEW = unknown('a format with too few values');

export const FORMAT_FUNCTIONS: Natives = {
  sprintf: onString((template, call) => format(template, call.args.slice(1), call.given.rest ?? TOO_FEW)),
  vsprintf: onString((template, call) => {
    const array = toArray(call.argument(1) ?? NULL);
    return format(template, array.values(), array.rest ?? TOO_FEW);
  }),
};
