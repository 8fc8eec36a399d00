import { type Expression, type Node, type PhpFile, type StringNode, walk } from '../php';
import { concat, unsourced, verbatim } from '../text/sourced-text';
import { htmlPassage } from './file-passages';
import type { Passage } from './passage';
import { runExpressions } from './php-runs';
import { HOLE, REST_OF_SHORTCODE, withoutIndexes } from './prose';
import type { Span } from './shortcode';
import { splice } from './spans';

/** A bracket that may start a tag, unlike most of PHP's own. */
const TAG_START = /\[\/?[a-zA-Z_\u0080-\uffff]|\[\d+[a-zA-Z_]/g;
const PLACEHOLDER = /%(?:\d+\$)?(?:s|d(?![\da-f]))/g;
const DELIMITERS: Partial<Record<StringNode['form'], string>> = { single: "'", double: '"' };

/** The strings of a PHP file that may hold a shortcode, and its inline HTML as one passage. */
export function passagesOfPhp(file: PhpFile): Passage[] {
  return passagesAround(
    file,
    Array.from(file.text.matchAll(TAG_START), ({ index }) => index),
  );
}

/** The passages that hold some offsets, which are in order, and the `mark`. Only the functions around those are parsed. */
export function passagesAround(file: PhpFile, offsets: readonly number[], mark = '['): Passage[] {
  if (offsets.length === 0) return [];
  const runs = runExpressions(file);
  const passages: Passage[] = [];
  const joined = new Set<Node>();
  let inHtml = false;
  let next = 0;

  walk(file.statements, (node) => {
    while (offsets[next]! < node.start) next++;
    if (!(offsets[next]! <= node.end)) return false;
    if (node.kind === 'string' && node.form === 'html') inHtml = true;
    else if (isText(node) && !joined.has(node)) {
      const parts = partsOf(node, joined);
      if (parts.some((part) => part.kind === 'string' && part.value.includes(mark))) {
        passages.push(stringPassage(file, parts, runs.get(node)));
      }
    }
    return true;
  });
  return inHtml ? [...passages, inlineHtml(file, runs.size > 0)] : passages;
}

function isText(node: Node): node is Expression {
  return node.kind === 'string' || node.kind === 'template' || (node.kind === 'binary' && node.operator === '.');
}

/** Flattens a concatenation without recursion: generated code has very long ones. */
function partsOf(root: Expression, joined: Set<Node>): Expression[] {
  const parts: Expression[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    if (isText(node)) joined.add(node);
    if (node.kind === 'template') pending.push(...node.parts.toReversed());
    else if (node.kind === 'binary' && node.operator === '.') pending.push(node.right, node.left);
    else parts.push(node);
  }
  return parts;
}

function stringPassage(file: PhpFile, parts: readonly Expression[], runsWhole: boolean | undefined): Passage {
  const texts = parts.map((part) => (part.kind === 'string' ? file.sourced(part) : unsourced(HOLE)));
  const written = concat(texts);
  // A shortcode is often built over several statements: `$code = '[list'; $code .= ']';`
  const isLeftOpen = written.text.lastIndexOf('[') > written.text.lastIndexOf(']');
  const source = isLeftOpen ? concat([written, unsourced(REST_OF_SHORTCODE)]) : written;
  const text = source.text.replace(PLACEHOLDER, ({ length }) => HOLE.repeat(length));
  return {
    ...htmlPassage(source, runsWhole === undefined ? withoutIndexes(text) : text),
    origin: runsWhole === undefined ? 'string' : 'call',
    whole: runsWhole ?? false,
    php: file,
    delimiterAt(offset) {
      let end = 0;
      const part = parts.find((_, index) => (end += texts[index]!.text.length) >= offset);
      return part?.kind === 'string' ? DELIMITERS[part.form] : undefined;
    },
  };
}

function inlineHtml(file: PhpFile, fileRunsShortcodes: boolean): Passage {
  const code: Span[] = [];
  let start = 0;
  walk(file.statements, (node) => {
    if (node.kind !== 'string' || node.form !== 'html') return;
    code.push({ start, end: node.start });
    start = node.end;
  });
  code.push({ start, end: file.text.length });

  const text = splice(file.text, code, (span) => file.textOf(span).replace(/[^\r\n]/g, HOLE));
  const source = verbatim(file.text, file.uri);
  // A template's own HTML goes to the browser as it is. A block pattern's becomes a post's content.
  const isRun = text.includes('<!-- wp:') || (fileRunsShortcodes && file.text.includes('ob_get_'));
  return isRun
    ? htmlPassage(source, text)
    : { ...htmlPassage(source, withoutIndexes(text)), origin: 'prose', whole: false };
}
