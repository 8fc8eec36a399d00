import { inlineCode } from '../../text/markdown';
import { complement, DIGIT, membersOf, setMatching, SPACE, type ByteSet } from '../pcre/byte-set';

/** Wider sets come before those that they hold. */
const NAMED_SETS: readonly (readonly [noun: string, members: readonly number[]])[] = (
  [
    ['letter', setMatching(/[A-Za-z]/)],
    ['lower-case letter', setMatching(/[a-z]/)],
    ['capital letter', setMatching(/[A-Z]/)],
    ['digit', DIGIT],
    ['space', SPACE],
    ['non-ASCII byte', setMatching(/[\x80-\xff]/)],
  ] as const
).map(([noun, set]) => [noun, membersOf(set)]);

/** From `min` to `max` bytes of a set, in Markdown: "one or more digits". */
export function describeSet(set: ByteSet, min: number, max: number): string {
  const count = countWords(min, max);
  const several = max > 1;
  if (membersOf(set).length <= 128) return `${count} ${nouns(membersOf(set), several)}`;
  // No URL holds a newline, so the one byte that a dot leaves out is not worth a mention.
  const excluded = membersOf(complement(set)).filter((byte, _, all) => all.length > 1 || byte !== 0x0a);
  const characters = `${count} ${several ? 'characters' : 'character'}`;
  return excluded.length === 0 ? characters : `${characters} other than ${nouns(excluded, true)}`;
}

function countWords(min: number, max: number): string {
  if (max === Infinity) return min === 0 ? 'any number of' : `${min === 1 ? 'one' : min} or more`;
  if (min === max) return min === 1 ? 'one' : `${min}`;
  return min === 0 ? `at most ${max === 1 ? 'one' : max}` : `${min} to ${max}`;
}

function nouns(members: readonly number[], several: boolean): string {
  const left = new Set(members);
  const parts: string[] = [];
  for (const [noun, named] of NAMED_SETS) {
    if (!named.every((byte) => left.has(byte))) continue;
    for (const byte of named) left.delete(byte);
    parts.push(several ? `${noun}s` : noun);
  }
  const quantified = parts.length > 0;
  parts.push(...rangesOf([...left]));
  const list = parts.length > 1 ? `${parts.slice(0, -1).join(', ')} or ${parts.at(-1)}` : (parts[0] ?? 'nothing');
  return quantified || several ? list : `of ${list}`;
}

function rangesOf(bytes: readonly number[]): string[] {
  const ranges: number[][] = [];
  for (const byte of bytes) {
    const last = ranges.at(-1);
    if (last?.at(-1) === byte - 1) last.push(byte);
    else ranges.push([byte]);
  }
  return ranges.flatMap((range) =>
    range.length > 3 ? [`${show(range[0]!)} to ${show(range.at(-1)!)}`] : range.map(show),
  );
}

function show(byte: number): string {
  return inlineCode(
    byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, '0')}`,
  );
}
