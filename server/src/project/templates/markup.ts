// Block markup wherever it stands: in a content file, a PHP file, a post or a widget.
import { derived } from '../../base/derived';
import { attributeSpan, knownAttribute } from '../../blocks/attributes';
import { type Block, fullBlockName, hasBlocks, parseBlocks } from '../../blocks/markup';
import { type Expression, type Node, type PhpFile, shortName, textOf, toText, walk } from '../../php';
import { passagesAround } from '../../shortcodes/php-passages';
import { HOLE } from '../../shortcodes/prose';
import type { Span } from '../../shortcodes/shortcode';
import { postAt, postOfDocument, postsInFile } from '../../site/post-uri';
import type { Post } from '../../site/site';
import type { Location, Position } from '../../text/location';
import { locate, offsetAt, type SourcedText, verbatim } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';
import type { Template } from './catalogue';

export interface Markup {
  /** It has the offsets of `source`, and a `HOLE` for each character of PHP. */
  readonly text: string;
  readonly source: SourcedText;
  readonly blocks: readonly Block[];
  readonly post?: Post;
  /** The file, where the markup is the HTML around its code. */
  readonly php?: PhpFile;
}

const OPENER = /<!--\s+wp:/g;
const LINE_END_IN_PHP = new RegExp(`(?<=${HOLE})[\\r\\n]+(?=${HOLE})`, 'g');
const HOLES = new RegExp(`${HOLE}+`, 'g');
const PRINTS_A_TRANSLATION = /^(?:_ex?|esc_(?:html|attr)_e)$/;
const ESCAPES = /^esc_(?:url|html|attr)$/;
const WRITES_MARKUP = ['register_block_pattern', 'register_block_template', 'do_blocks'];
const STRUCTURE = new Set(['wp_template', 'wp_template_part', 'wp_block', 'wp_navigation']);

export function markupOfText(source: SourcedText, post?: Post): Markup {
  return { text: source.text, source, blocks: parseBlocks(source.text), post };
}

/** As it stands in the editor, if its document is open there. */
export function markupOfPost({ files, site }: Project, post: Post): Markup {
  const document = files.opened().find(({ uri }) => postOfDocument(site, uri) === post);
  return markupOfText(document ? verbatim(document.text, document.uri) : site.contentOf(post), post);
}

/** Undefined when it is not known what a plugin or a call gives as the content. */
export function markupOf(project: Project, { uri, post, content }: Template): Markup | undefined {
  if (post) return markupOfPost(project, post);
  if (content) return markupOfText(content);
  const file = uri === undefined ? undefined : project.files.get(uri);
  return file && ([...markupIn(project, file)].at(-1) ?? markupOfText(verbatim('', file.uri)));
}

/** Tells, by its name, whether a block is of interest. */
export type Wanted = (block: string) => boolean;

const ANY: Wanted = () => true;

/** Whether a post is markup that others bring in, or has a wanted block among its `blockNames`. */
export function holdsNamedBlocks({ type, status, blockNames }: Post, wanted = ANY): boolean {
  const holds = STRUCTURE.has(type) || blockNames.some((name) => wanted(fullBlockName(name)));
  return holds && !['inherit', 'trash', 'auto-draft'].includes(status);
}

/** Whether a file is worth reading for markup. Reads no text. */
export function mayHoldMarkup({ code }: Project, { kind, uri }: SourceFile): boolean {
  if (kind !== 'php') return kind === 'site' || (kind === 'content' && /\.html?$/i.test(uri));
  return /patterns?[/.-]/i.test(uri) || WRITES_MARKUP.some((name) => code.mentions(uri, name));
}

/** One at a time, since an export's content does not fit in memory. Of PHP, its strings and then its HTML. */
export function* markupIn(project: Project, file: SourceFile, wanted = ANY): Iterable<Markup> {
  const { code, site } = project;
  if (file.kind === 'site') {
    // A dump's posts are documents of their own.
    const posts = site.database ? [] : postsInFile(site, file.uri).filter((post) => holdsNamedBlocks(post, wanted));
    for (const post of posts) yield markupOfText(site.contentOf(post), post);
  } else if (file.kind === 'content' && hasBlocks(file.text)) {
    yield markupOfText(verbatim(file.text, file.uri), postOfDocument(site, file.uri));
  } else if (file.kind === 'php' && hasBlocks(file.text)) {
    const php = code.file(file.uri);
    if (php) yield* markupOfPhp(php);
  }
}

const markupOfPhp = derived((php: PhpFile): Markup[] => {
  const offsets = Array.from(php.text.matchAll(OPENER), ({ index }) => index);
  return passagesAround(php, offsets, 'wp:').map(({ source, text: masked, php: isString }) => {
    const text = isString ? source.text : masked.replace(LINE_END_IN_PHP, ({ length }) => HOLE.repeat(length));
    return { text, source, blocks: parseBlocks(text), php: isString ? undefined : php };
  });
});

export interface MarkupCursor {
  readonly markup: Markup;
  readonly offset: number;
}

export function markupAt(project: Project, file: SourceFile, position: Position): MarkupCursor | undefined {
  const post = file.kind === 'site' ? postAt(project.site, file.uri, position) : undefined;
  const near =
    file.kind !== 'site' ? markupIn(project, file) : post ? [markupOfText(project.site.contentOf(post), post)] : [];
  for (const markup of near) {
    const offset = offsetAt(markup.source, file.uri, position);
    if (offset !== undefined) return { markup, offset };
  }
  return undefined;
}

export function locationIn({ source, post }: Markup, { start, end }: Span): Location | undefined {
  return locate(source, start, end) ?? post?.location;
}

/** A stretch of markup with what its PHP prints filled in, and `…` where that could not be worked out. */
export function printedText(project: Project, { php, text }: Markup, { start, end }: Span): string {
  return text
    .slice(start, end)
    .replace(
      HOLES,
      ({ length }, at: number) =>
        (php && printedBy(project, php, { start: start + at, end: start + at + length })) ?? '…',
    );
}

/** Likewise an attribute that is a text or a number. */
export function printedAttribute(project: Project, markup: Markup, block: Block, name: string): string | undefined {
  const value = block.attributes[name];
  if (typeof value !== 'string' || !value.includes(HOLE)) return knownAttribute(block, name);
  const span = attributeSpan(markup.text, block, name);
  const written = span ? markup.text.slice(span.start, span.end) : '';
  const holes = Array.from(written.matchAll(HOLES), ({ index, 0: { length } }) =>
    printedText(project, markup, { start: span!.start + index, end: span!.start + index + length }),
  );
  return value.replace(HOLES, () => holes.shift() ?? '…');
}

function printedBy({ code }: Project, php: PhpFile, { start, end }: Span): string | undefined {
  const printed: (Expression | undefined)[] = [];
  walk(php.statements, (node) => {
    if (node.end <= start || node.start >= end) return false;
    if (node.start < start) return true;
    printed.push(printedExpressionOf(node));
    return false;
  });
  const [only] = printed;
  return only && printed.length === 1 ? textOf(toText(code.evaluate(php, only))) : undefined;
}

function printedExpressionOf(node: Node): Expression | undefined {
  if (node.kind === 'expression') return argumentOf(node.expression, PRINTS_A_TRANSLATION);
  const [value, ...others] = node.kind === 'echo' ? node.values : [];
  return value && others.length === 0 ? (argumentOf(value, ESCAPES) ?? value) : undefined;
}

/** The first one, of a call of one of some functions. */
function argumentOf(call: Expression, functions: RegExp): Expression | undefined {
  const isWanted =
    call.kind === 'call' && call.callee.kind === 'name' && functions.test(shortName(call.callee.resolved));
  return isWanted ? call.args[0]?.value : undefined;
}
