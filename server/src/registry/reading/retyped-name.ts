import { detached } from '../../base/detached';
import { isSameData } from '../../base/same-data';
import { type CallNode, type PhpFile, type StringNode, writtenNames } from '../../php';
import { moved } from '../../text/edit';
import { comparePositions, contains, type Location } from '../../text/location';
import { concat, type SourcedText } from '../../text/sourced-text';
import { wordsOf } from '../boot/dormancy';
import type { Fact, RecordedFact } from '../boot/fact';
import { REWRITE } from '../recognisers/rewrite-facts';
import { isExternal } from '../recognisers/rules';
import { SHORTCODE } from '../recognisers/shortcodes';
import { changesTriggers, type PhpEdit } from './harmless-edit';

/**
 * Typing a tag, a pattern or a target is the commonest edit. A literal that is written in the registering call itself
 * can reach nothing but that call's facts, so those are corrected and nothing is read again.
 */

/** The positions of the arguments that are recorded and not otherwise looked at. */
const RECORDED_ARGUMENTS = new Map([
  ['add_shortcode', [0]],
  ['add_rewrite_rule', [0, 1]],
  ['add_rewrite_endpoint', [0]],
  ['add_permastruct', [1]],
]);

interface Literal {
  readonly node: StringNode;
  readonly call: CallNode;
}

/** A quoted string on one line. */
function stringAround(file: PhpFile, start: number, end: number): StringNode | undefined {
  const node = file.pathAt(start).at(-1);
  if (node?.kind !== 'string' || !node.value || start < node.content.start || end > node.content.end) return undefined;
  return (node.form === 'single' || node.form === 'double') && !/[\r\n]/.test(file.textOf(node)) ? node : undefined;
}

function literalAround(file: PhpFile, start: number, end: number): Literal | undefined {
  const node = stringAround(file, start, end);
  if (!node) return undefined;
  const path = file.pathAt(start).slice(0, -1);
  const at = path.findLastIndex(
    (each) => each.kind !== 'template' && !(each.kind === 'binary' && each.operator === '.'),
  );
  const [call, argument] = [path[at - 1], path[at]];
  if (call?.kind !== 'call' || call.args.some(({ name, spread }) => name || spread)) return undefined;
  const positions = writtenNames(call).flatMap((name) => RECORDED_ARGUMENTS.get(name.toLowerCase()) ?? []);
  return positions.some((position) => call.args[position] === argument) ? { node, call } : undefined;
}

/** For a draft: moves plain data, and where the edit is inside a literal, puts that wherever its value went unchanged. */
export function withRetypedLiteral<Data>(data: Data, edit: PhpEdit): Data {
  const { before, after, start, oldEnd, growth } = edit;
  const old = stringAround(before, start, oldEnd);
  const now = old && stringAround(after, start, oldEnd + growth);
  if (!old || now?.start !== old.start) return moved(data, edit);
  const where = before.locationOf(old.content);
  return moved(data, edit, (text) => {
    const part = partWrittenAt(text, where);
    const isWhole = part && text.text.slice(part.from, part.to) === old.value;
    return isWhole ? retyped(text, where, after.sourced(now), edit) : undefined;
  });
}

/** The facts after the edit, or undefined when it is not of this kind. `asked` is as in `Dependencies`. */
export function withRetypedName(
  facts: readonly RecordedFact[],
  edit: PhpEdit,
  asked: ReadonlySet<string>,
): RecordedFact[] | undefined {
  const { before, after, start, oldEnd, growth } = edit;
  const old = literalAround(before, start, oldEnd);
  const now = old && literalAround(after, start, oldEnd + growth);
  if (!old || !now || !before.balanced || !after.balanced || changesTriggers(edit)) return undefined;
  const grew = (key: keyof Literal) => now[key].start === old[key].start && now[key].end === old[key].end + growth;
  const words = wordsOf(`${before.textOf(old.node)} ${after.textOf(now.node)}`);
  if (!grew('node') || !grew('call') || [...words, '*'].some((word) => asked.has(word))) return undefined;
  const place = before.locationOf(old.call);
  const retype = (text: SourcedText) =>
    retyped(text, before.locationOf(old.node.content), after.sourced(now.node), edit);
  const results = facts.map((recorded) => {
    if (!isSameData(recorded.registration.location, place)) return moved(recorded, edit);
    const fact = corrected(recorded.fact, moved(recorded.fact, edit), retype, asked);
    return fact && { ...moved(recorded, edit), fact };
  });
  const isRecorded = facts.some(({ registration }) => isSameData(registration.location, place));
  return isRecorded && results.every((each) => each !== undefined) ? results : undefined;
}

/** `shifted` is `old` with its locations moved. */
function corrected(
  old: Fact,
  shifted: Fact,
  retype: (text: SourcedText) => SourcedText,
  asked: ReadonlySet<string>,
): Fact | undefined {
  if (SHORTCODE.holds(old) && SHORTCODE.holds(shifted)) {
    const tag = retype(old.detail.tag);
    return asked.has(tag.text) || asked.has(old.detail.tag.text)
      ? undefined
      : { ...shifted, detail: { ...shifted.detail, tag } };
  }
  if (!REWRITE.holds(old) || !REWRITE.holds(shifted) || old.detail.filtered) return undefined;
  const [was, change] = [old.detail, shifted.detail];
  if (was.kind === 'endpoint' && change.kind === 'endpoint')
    return { ...shifted, detail: { ...change, name: retype(was.name) } };
  if (was.kind === 'permastruct' && change.kind === 'permastruct')
    return { ...shifted, detail: { ...change, structure: retype(was.structure) } };
  if (!('rule' in was) || !('rule' in change) || !was.rule.queryComplete) return undefined;
  const rule = { ...change.rule, regex: retype(was.rule.regex), query: retype(was.rule.query) };
  return isExternal(rule) === isExternal(was.rule) ? { ...shifted, detail: { ...change, rule } } : undefined;
}

function partWrittenAt({ pieces }: SourcedText, where: Location): { from: number; to: number } | undefined {
  const isInside = ({ uri, range }: Location) =>
    uri === where.uri && contains(where.range, range.start) && comparePositions(range.end, where.range.end) <= 0;
  const inside = pieces.filter(({ location }) => isInside(location));
  const [first, last] = [inside[0], inside.at(-1)];
  return first && last && { from: first.offset, to: last.offset + last.length };
}

/** A text with the part that was written at `where` replaced. */
function retyped(value: SourcedText, where: Location, replacement: SourcedText, edit: PhpEdit): SourcedText {
  const part = partWrittenAt(value, where);
  if (!part) return moved(value, edit);
  const { from, to } = part;
  const head = { text: value.text.slice(0, from), pieces: value.pieces.filter(({ offset }) => offset < from) };
  const rest = value.pieces
    .filter(({ offset }) => offset >= to)
    .map((piece) => ({ ...piece, offset: piece.offset - to }));
  return detached(concat([moved(head, edit), replacement, moved({ text: value.text.slice(to), pieces: rest }, edit)]));
}
