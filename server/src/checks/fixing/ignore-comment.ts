// Writes a `signpost-ignore` comment, in the language of the place and only where it changes nothing else.
import { bladePartsOf, isBlade, Lexer } from '../../php';
import type { SourceFile } from '../../project/project';
import { coverage, type Edit, insertion, spansOf } from '../../shortcodes/spans';
import { isPostUri } from '../../site/post-uri';
import type { Fix } from '../check';
import { IGNORE, idsStartFor } from '../suppression';

/** Comments that other tools tie to the very next line. */
const HOLDS_NEXT_LINE = /translators:|phpcs:ignore|codingStandardsIgnoreLine|@phpstan-ignore|@psalm-suppress/i;
/** What a comment cannot stand in: a tag, a shortcode's opener, a comment, and elements that hold raw text. */
const HTML_PARTS = /<!--[^]*?-->|<(script|style|textarea|title)\b[^]*?<\/\1|<[a-z/][^<>]*>|\[\w[^[\]]*\]/gi;
const TWIG_PARTS = /\{\{[^]*?\}\}|\{%[^]*?%\}|\{#[^]*?#\}/g;

/** None for a line inside a string, for the site's content, and for block markup, which a comment makes invalid. */
export function ignoreFix(file: SourceFile, line: number, id: string): Fix | undefined {
  if (isPostUri(file.uri) || (file.kind !== 'php' && file.kind !== 'content')) return undefined;
  const listed = idsStartFor(file, line);
  const edit = listed
    ? insertion(file.lines.offsetAt(listed), `${id}, `)
    : (isBlade(file.uri) ? inBlade : file.kind === 'php' ? inPhp : inMarkup)(file, line, `${IGNORE} ${id}`);
  if (!edit) return undefined;
  const location = { uri: file.uri, range: file.lines.rangeOf(edit.start, edit.end) };
  return { title: `Ignore ${id} on this line`, edits: [{ location, newText: edit.text }] };
}

function inPhp({ text, lines }: SourceFile, line: number, comment: string): Edit | undefined {
  const start = lines.offsetAt({ line, character: 0 });
  const written = lines.lineText(line);
  const token = new Lexer(text, 0, text.length, true);
  while (token.end <= start && !token.has('end')) token.next();

  // PHP drops the line break after a closing tag, so the output stays the same.
  const opensPhp = /^<\?/.test(written) && (line === 0 || /\?>\r?\n$/.test(text.slice(0, start).slice(-4)));
  const startsInHtml = token.has('html') || (opensPhp && line > 0) || (opensPhp && token.start === start);
  if (startsInHtml && !text.startsWith('#!', start)) return insertion(start, `<?php // ${comment} ?>\n`);

  const indent = /^[ \t]*/.exec(written)![0];
  const startsTheLine = token.start === start + indent.length;
  if (startsTheLine && !HOLDS_NEXT_LINE.test(line > 0 ? lines.lineText(line - 1) : ''))
    return insertion(start, `${indent}// ${comment}\n`);

  if (token.start < start) token.next();
  const isOnTheLine = token.start < start + written.length && !token.has('end') && !token.has('html');
  return isOnTheLine && !text.startsWith('<?', token.start) ? insertion(token.start, `/* ${comment} */ `) : undefined;
}

function inBlade({ text, lines }: SourceFile, line: number, comment: string): Edit | undefined {
  const at = lines.offsetAt({ line, character: 0 });
  const isInside = [...bladePartsOf(text), ...spansOf(text, HTML_PARTS)].some(
    ({ start, end }) => start < at && at < end,
  );
  return isInside ? undefined : insertion(at, `${/^[ \t]*/.exec(lines.lineText(line))![0]}{{-- ${comment} --}}\n`);
}

function inMarkup({ uri, text, lines }: SourceFile, line: number, comment: string): Edit | undefined {
  const start = lines.offsetAt({ line, character: 0 });
  const isInside = (parts: RegExp) =>
    coverage(spansOf(text, parts).map((span) => ({ ...span, start: span.start + 1 })))(start);
  if (/\.twig$/i.test(uri)) return isInside(TWIG_PARTS) ? undefined : insertion(start, `{# ${comment} #}\n`);
  if (/\.txt$/i.test(uri) || text.includes('<!-- wp:') || isInside(HTML_PARTS)) return undefined;
  return insertion(start, `${/^[ \t]*/.exec(lines.lineText(line))![0]}<!-- ${comment} -->\n`);
}
