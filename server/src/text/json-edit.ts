// Changes one property of JSON with comments. jsonc-parser's `modify` also reformats the lines around it, and drops
// the comments beside a property that it removes.
import { createScanner, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { lineEndAt } from './line-ends';

export interface JsonEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type Written = string | readonly string[];

/** Longer lists get a line for each item. */
const WIDEST_LIST = 80;

/** With no value, the property is removed. `no-object` is for a property on the way that holds something else. */
export function setProperty(
  text: string,
  path: readonly string[],
  value: Written | undefined,
): JsonEdit[] | 'invalid' | 'no-object' {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0 || (tree && tree.type !== 'object')) return 'invalid';
  const style = { indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ', lineEnd: lineEndAt(text, 0) };
  if (tree) return setIn(text, tree, path, value, style, 0);
  const separator = text === '' || text.endsWith('\n') ? '' : style.lineEnd;
  return value === undefined ? [] : [insertion(text.length, separator + print(path, value, style, 0) + style.lineEnd)];
}

interface Style {
  readonly indent: string;
  readonly lineEnd: string;
}

const insertion = (at: number, text: string): JsonEdit => ({ start: at, end: at, text });
const endOf = ({ offset, length }: Node) => offset + length;

function setIn(
  text: string,
  object: Node,
  [key, ...rest]: readonly string[],
  value: Written | undefined,
  style: Style,
  depth: number,
): JsonEdit[] | 'no-object' {
  if (object.type !== 'object') return 'no-object';
  const properties = object.children!;
  // Of a repeated key, the last counts.
  const property = properties.findLast(({ children }) => children![0]!.value === key);
  const old = property?.children![1];
  if (old && rest.length > 0 && !(value === undefined && holdsOnly(text, old, rest)))
    return setIn(text, old, rest, value, style, depth + 1);
  if (value === undefined) return property ? removal(text, property, properties[properties.indexOf(property) - 1]) : [];
  const printed = print(rest, value, style, depth + 1);
  if (old) return [{ start: old.offset, end: endOf(old), text: printed }];
  // At the end, the new key would come between the last one and a comment on its line.
  const inside = text.slice(object.offset + 1, properties[0]?.offset ?? endOf(object) - 1);
  const added = `${JSON.stringify(key)}: ${printed}${properties.length > 0 ? ',' : ''}`;
  if (properties.length > 0 && !inside.includes('\n')) return [insertion(properties[0]!.offset, `${added} `)];
  const firstLine = /^[ \t]*(?:\/\/.*)?(?=\r?\n)/.exec(inside)?.[0];
  const closing = inside.includes('\n') ? '' : newLine(style, depth);
  return [insertion(object.offset + 1 + (firstLine?.length ?? 0), newLine(style, depth + 1) + added + closing)];
}

/** Whether removing that property would leave an object with nothing in it, not even a comment. */
function holdsOnly(text: string, object: Node, path: readonly string[]): boolean {
  const [only] = object.type === 'object' ? object.children! : [];
  if (path.length > 1 || !only || only.children![0]!.value !== path[0]) return false;
  return /^[\s{},]*$/.test(text.slice(object.offset, only.offset) + text.slice(endOf(only), endOf(object)));
}

function newLine({ indent, lineEnd }: Style, depth: number): string {
  return lineEnd + indent.repeat(depth);
}

/** The value, inside an object for each key of `path`. */
function print([key, ...rest]: readonly string[], value: Written, style: Style, depth: number): string {
  const [inner, outer] = [newLine(style, depth + 1), newLine(style, depth)];
  if (key !== undefined) return `{${inner}${JSON.stringify(key)}: ${print(rest, value, style, depth + 1)}${outer}}`;
  if (typeof value === 'string') return JSON.stringify(value);
  const items = value.map((item) => JSON.stringify(item));
  return items.join(', ').length > WIDEST_LIST
    ? `[${inner}${items.join(`,${inner}`)}${outer}]`
    : `[${items.join(', ')}]`;
}

/** Takes one comma along, and the line if nothing else is on it. */
function removal(text: string, property: Node, previous: Node | undefined): JsonEdit[] {
  const own = commaAfter(text, property);
  const comma = own ?? (previous && commaAfter(text, previous));
  const isNext = own === endOf(property);
  let [start, end] = [property.offset, endOf(property) + Number(isNext)];
  const before = /\r?\n[ \t]*$/.exec(text.slice(0, start))?.[0];
  if (before && /^[ \t]*\r?\n/.test(text.slice(end))) start -= before.length;
  else if (isNext && text[end] === ' ') end++;
  const edits = [{ start, end, text: '' }];
  if (comma !== undefined && !isNext) edits.push({ start: comma, end: comma + 1, text: '' });
  return edits.sort((a, b) => a.start - b.start);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}
