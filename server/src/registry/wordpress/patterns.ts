import {
  assignArgument,
  type Call,
  callValue,
  filtered,
  int,
  integerArgument,
  joinStrings,
  NULL,
  onArray,
  onString,
  PhpArray,
  type PhpString,
  str,
  textOf,
  toText,
  unknown,
  unknownResult,
  type Value,
} from '../../php';
import { compileRegex, type Span } from '../../rewrite/pcre';
import type { Recogniser } from '../recogniser';

/** PHP's `preg_*` functions, on ASCII text. They live above `php/` because the matcher does. */

type Captures = readonly (Span | undefined)[];

const DELIMITED = /^(?:([^\w\s\\({])(.*)\1|\((.*)\)|\{(.*)\})([imsxu]*)$/s;
const MATCH_STEPS = 10_000;
const SPLIT_NO_EMPTY = 1;

/** Undefined when the answer cannot be told. */
function matchesOf(call: Call, { text }: PhpString, limit: number): Captures[] | undefined {
  const [, , plain, round, curly, flags = ''] = DELIMITED.exec(textOf(call.argument(0)) ?? '') ?? [];
  const body = plain ?? round ?? curly;
  if (body === undefined || Buffer.byteLength(text) !== text.length) return undefined;
  const source = `(?${flags.replace('u', '')}:${body}${flags.includes('x') ? '\n' : ''})`;
  const found: Captures[] = [];
  for (let from = 0; from <= text.length && found.length < limit;) {
    call.machine.step(2);
    // What is already passed is kept in view, for anchors and lookbehind.
    const result = compileRegex(from === 0 ? source : `\\A(?s:.{${from},}?)\\K${source}`).pattern?.match(
      text,
      MATCH_STEPS,
    );
    if (result?.kind !== 'match') return result?.kind === 'none' ? found : undefined;
    found.push(result.captures);
    const { start, end } = result.captures[0]!;
    from = end > start ? end : end + 1;
  }
  return found;
}

function groupsOf(subject: PhpString, captures: Captures): PhpString[] {
  const used = captures.slice(0, captures.findLastIndex(Boolean) + 1);
  return used.map((span) => (span ? subject.slice(span.start, span.end) : str('')));
}

function between(subject: PhpString, matches: readonly Captures[]): PhpString[] {
  const edges = [0, ...matches.flatMap(([whole]) => [whole!.start, whole!.end])];
  return edges.flatMap((edge, index) => (index % 2 === 0 ? subject.slice(edge, edges[index + 1]) : []));
}

function limitOf(call: Call, position: number): number {
  const limit = integerArgument(call, position, -1) ?? -1;
  return limit > 0 ? limit : Infinity;
}

const replacing = (replacement: (groups: PhpString[], call: Call) => Value) =>
  onString((subject, call) => {
    const matches = matchesOf(call, subject, limitOf(call, 3));
    const fill = (captures: Captures | undefined) =>
      captures ? toText(replacement(groupsOf(subject, captures), call)) : [];
    return (
      matches && joinStrings(between(subject, matches).flatMap((part, index) => [part, fill(matches[index])].flat()))
    );
  }, 2);

function expand(groups: readonly PhpString[], call: Call): Value {
  const template = textOf(call.argument(1));
  const reference = /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}/g;
  const fill = (_: string, escaped?: string, bare?: string, braced?: string) =>
    escaped ?? groups[Number(bare ?? braced)]?.text ?? '';
  return template === undefined ? unknownResult(call) : str(template.replace(reference, fill));
}

export const patterns: Recogniser = {
  functions: {
    preg_match: (call) => {
      const subject = toText(call.argument(1) ?? NULL);
      const matches = subject.kind === 'string' && call.args.length <= 3 ? matchesOf(call, subject, 1) : undefined;
      if (subject.kind !== 'string' || !matches) {
        assignArgument(call, 2, unknownResult(call));
        return unknownResult(call);
      }
      const groups = PhpArray.list(groupsOf(subject, matches[0] ?? []));
      if (/\(\?P?[<']\w/.test(textOf(call.argument(0))!)) groups.rest = unknown('a named group');
      assignArgument(call, 2, groups);
      return int(matches.length);
    },
    preg_replace: replacing(expand),
    preg_replace_callback: replacing((groups, call) =>
      callValue(call.argument(1) ?? NULL, [PhpArray.list(groups)], call),
    ),
    preg_split: onString((subject, call) => {
      const flags = integerArgument(call, 3, 0);
      const matches =
        flags === 0 || flags === SPLIT_NO_EMPTY ? matchesOf(call, subject, limitOf(call, 2) - 1) : undefined;
      return matches && PhpArray.list(between(subject, matches).filter(({ text }) => text || !flags));
    }, 1),
    preg_grep: onArray((array, call) => {
      const inverted = integerArgument(call, 2, 0) !== 0;
      return filtered(array, ({ value }) => {
        const matches = value.kind === 'string' ? matchesOf(call, value, 1) : undefined;
        return matches && matches.length > 0 !== inverted;
      });
    }, 1),
  },
  constants: { PREG_SPLIT_NO_EMPTY: SPLIT_NO_EMPTY, PREG_GREP_INVERT: 1 },
};
