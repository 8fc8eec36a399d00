import {
  assignArgument,
  type Call,
  callValue,
  column,
  either,
  fromPlain,
  gives,
  int,
  integerOf,
  joinStrings,
  JSON_FUNCTIONS,
  lower,
  merged,
  NULL,
  onArray,
  onString,
  passesOn,
  PhpArray,
  type PhpString,
  sharing,
  str,
  textOf,
  toArray,
  toText,
  trimmed,
  unknown,
  unknownResult,
  type Value,
} from '../../php';
import { toBytes } from '../../rewrite/pcre';
import { parseQuery } from '../../rewrite/request/query-string';
import { sanitizeTitle } from '../../site/slugs';
import type { Recogniser } from '../recogniser';

const respelling = (change: (text: string) => string) => onString((string) => string.respelt(change(string.text)));
const untrailed = (string: PhpString) => trimmed(string, '/\\', false, true);

function unslashed(value: Value, call: Call): Value {
  call.machine.step();
  if (value.kind === 'string') return value.text.includes('\\') ? callValue(str('stripslashes'), [value], call) : value;
  if (value.kind !== 'array') return value;
  const entries = value.entries().map((entry) => ({ ...entry, value: unslashed(entry.value, call) }));
  return PhpArray.from(entries, value.rest);
}

/** An array, an object or a query string, as `wp_parse_args` takes them. */
export function argumentsFrom(value: Value | undefined): PhpArray {
  if (value?.kind === 'string') return toArray(fromPlain(parseQuery(toBytes(value.text))));
  return value?.kind === 'bool' ? new PhpArray() : toArray(value ?? NULL);
}

/** Defaults that unknown arguments may replace are unknown too. */
function withDefaults(defaults: PhpArray, given: PhpArray): PhpArray {
  const { rest } = given;
  const replaceable = rest
    ? defaults.entries().map((entry) => ({ ...entry, value: either(entry.value, unknown(rest.reason)) }))
    : undefined;
  return merged([replaceable ? PhpArray.from(replaceable, defaults.rest) : defaults, given]);
}

function shortcodeAttributes(call: Call): Value {
  const defaults = toArray(call.argument(0, 'pairs') ?? NULL);
  const all = withDefaults(defaults, toArray(call.argument(1, 'atts') ?? NULL));
  return PhpArray.from(
    defaults.entries().map((entry) => all.entry(entry.key) ?? entry),
    defaults.rest,
  );
}

/** `add_query_arg` with an array, or with one name and value. The values go in as they are. */
export function withQuery(base: Value, vars: PhpArray): Value {
  const pairs = vars.entries().filter(({ value }) => value.kind !== 'bool' || value.value);
  const first = textOf(base)?.includes('?') ? '&' : '?';
  const parts = pairs.flatMap(({ key, value }, index) => [
    str(index === 0 ? first : '&'),
    toText(key),
    str('='),
    toText(value),
  ]);
  return joinStrings([toText(base), ...parts, ...(vars.rest ? [vars.rest] : [])]);
}

export const formatting: Recogniser = {
  functions: {
    ...sharing('__ _x translate esc_html__ esc_html_x esc_attr__ esc_attr_x', passesOn(0)),
    ...sharing('stripslashes_deep wp_unslash', (call: Call) => unslashed(call.argument(0, 'value') ?? NULL, call)),
    ...sharing('_n _nx', (call: Call) => call.argument(integerOf(call.argument(2)) === 1 ? 0 : 1)),
    ...sharing(
      'esc_html esc_attr sanitize_text_field wp_strip_all_tags wp_kses_post',
      onString((string) => (/[<>&'"]|^\s|\s$/.test(string.text) ? undefined : string)),
    ),
    ...sharing(
      'sanitize_title sanitize_title_with_dashes',
      respelling((text) => sanitizeTitle(text, 'save')),
    ),
    remove_accents: onString((string) => (Buffer.byteLength(string.text) === string.text.length ? string : undefined)),
    sanitize_key: respelling((text) => lower(text).replace(/[^a-z\d_-]/g, '')),
    sanitize_html_class: respelling((text) => text.replace(/%[\da-f]{2}|[^\w-]/gi, '')),
    untrailingslashit: onString(untrailed),
    trailingslashit: onString((string) => joinStrings([untrailed(string), str('/')])),
    absint: (call) => {
      const integer = integerOf(call.argument(0));
      return integer === undefined ? unknownResult(call) : int(Math.abs(integer));
    },
    wp_parse_args: (call) =>
      withDefaults(argumentsFrom(call.argument(1, 'defaults')), argumentsFrom(call.argument(0, 'args'))),
    wp_parse_str: (call) => assignArgument(call, 1, argumentsFrom(call.argument(0))),
    wp_json_encode: JSON_FUNCTIONS.json_encode!,
    shortcode_atts: shortcodeAttributes,
    wp_list_pluck: onArray((rows, call) => column(rows, call.argument(1) ?? NULL, call.argument(2), true)),
    add_query_arg: (call) => {
      const [first = NULL, second, third] = call.args;
      const [vars, base] =
        first.kind === 'array' ? [first, second] : [new PhpArray().set(first, second ?? NULL), third];
      return base ? withQuery(base, vars) : unknownResult(call);
    },
    __return_true: gives(true),
    __return_false: gives(false),
    __return_null: gives(null),
    __return_zero: gives(0),
    __return_empty_array: gives([]),
    __return_empty_string: gives(''),
  },
};
