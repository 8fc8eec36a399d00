// HTML as Markdown for a hover. All text is escaped and every construct is ours, so the HTML cannot add one.
import { DomUtils, ElementType, parseDocument } from 'htmlparser2';
import { blockQuote, escapeMarkdown, table } from '../../text/markdown';

type Node = ReturnType<typeof parseDocument>['children'][number];
type Element = Extract<Node, { attribs: unknown }>;

const MOST_HTML = 100_000;
const MOST_LINES = 40;
const MOST_LINE_LENGTH = 4000;
const MOST_DEPTH = 100;
const UNSEEN = /^(script|style|template|head|title|noscript|svg|link|meta|datalist)$/;
const BLOCKS =
  /^(p|div|section|article|aside|header|footer|nav|main|form|fieldset|figure|figcaption|details|summary|address|dl|dt|dd|pre|br|hr|h[1-6]|ul|ol|li|table|tr|blockquote|select|option)$/;
const TRIMMED = /\S(.*\S)?/;
const CURRENT = /(^|\s)(current[-_](menu[-_]item|page_item|cat))(\s|$)/;

/** Empty when there is nothing to see. */
export function htmlToMarkdown(html: string): string {
  const { children } = parseDocument(html.slice(0, MOST_HTML));
  const lines = blocksOf(children, 0).join('\n\n').split('\n');
  let shown = 0;
  const end = lines.findIndex((line) => line.length > MOST_LINE_LENGTH || (line !== '' && ++shown > MOST_LINES));
  const isWhole = end < 0 && html.length <= MOST_HTML;
  return isWhole ? lines.join('\n') : `${lines.slice(0, end < 0 ? undefined : end).join('\n')}\n\n…`.trim();
}

function blocksOf(nodes: readonly Node[], depth: number): string[] {
  const blocks: string[] = [];
  let line: Node[] = [];
  let items: Element[] = [];
  const flush = () => {
    blocks.push(inline(line, depth).trim(), listOf(items, depth));
    [line, items] = [[], []];
  };
  for (const node of depth < MOST_DEPTH ? nodes.filter(isSeen) : []) {
    if (!isElement(node) || !isBlock(node)) {
      if (items.length > 0 && inline([node], depth).trim() !== '') flush();
      line.push(node);
    } else if (node.name === 'li' || node.name === 'option') {
      items.push(node);
    } else {
      flush();
      blocks.push(...blockOf(node, depth + 1));
    }
  }
  flush();
  return blocks.filter(Boolean);
}

function blockOf(element: Element, depth: number): string[] {
  const { name, children } = element;
  if (name === 'hr') return ['***'];
  if (name === 'table') return [tableOf(element, depth)];
  if (/^h\d$/.test(name)) return [wrap('**', inline(children, depth).replace(/(?<!\\)\*\*/g, '')).trim()];
  if (name === 'pre') return [DomUtils.textContent(element).trim().split('\n').map(escapeMarkdown).join('  \n')];
  const blocks = blocksOf(children, depth);
  return name === 'blockquote' && blocks.length > 0 ? [blockQuote(blocks.join('\n\n'))] : blocks;
}

function listOf(items: readonly Element[], depth: number): string {
  return items
    .map((item, index) => {
      const marker = (item.parent as Element | null)?.name === 'ol' ? `${index + 1}. ` : '- ';
      const [first = '', ...rest] = blocksOf(item.children, depth + 1);
      const label = CURRENT.test(item.attribs.class ?? '') ? `${first} ← *current*` : first;
      const body = rest.reduce((text, block) => text + (/^(-|\d+\.) /.test(block) ? '\n' : '  \n') + block, label);
      return marker + body.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
    })
    .join('\n');
}

function tableOf({ children }: Element, depth: number): string {
  const tags = (nodes: readonly Node[]) => nodes.filter(isSeen).filter(isElement);
  const rows = tags(children)
    .flatMap((part) => (part.name === 'tr' ? [part] : tags(part.children).filter(({ name }) => name === 'tr')))
    .map((row) => tags(row.children).map((cell) => inline(cell.children, depth).trim()));
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  const [header, ...body] = rows.map((row) => Array.from({ length: width }, (_, index) => row[index] ?? ''));
  return header?.length ? table(header, body) : '';
}

function inline(nodes: readonly Node[], depth: number, inLink = false): string {
  const pieces = (depth < MOST_DEPTH ? nodes.filter(isSeen) : []).map((node) => {
    if (!isElement(node)) return node.type === ElementType.Text ? escapeMarkdown(node.data) : '';
    const { name, attribs } = node;
    const target = name === 'a' && !inLink ? webAddress(attribs.href) : undefined;
    const text = inline(node.children, depth + 1, inLink || target !== undefined);
    if (target) return text.replace(TRIMMED, (label) => `[${label}](${target})`);
    if (name === 'strong' || name === 'b') return wrap('**', text);
    if (name === 'em' || name === 'i') return wrap('*', text);
    if (name === 'del' || name === 's') return wrap('~~', text);
    if (name === 'img') return placeholder('image', attribs.alt);
    if (name === 'input') return placeholder(attribs.type ?? 'text', attribs.value || attribs.placeholder);
    if (/^(iframe|video|audio|embed|object|canvas|textarea)$/.test(name)) return placeholder(name, attribs.title);
    return BLOCKS.test(name) || name === 'button' ? ` ${text} ` : text;
  });
  return pieces.join('').replace(/ +/g, ' ');
}

function wrap(mark: string, text: string): string {
  return text.replace(TRIMMED, `${mark}$&${mark}`);
}

function placeholder(what: string, label: string | undefined): string {
  return ` ${escapeMarkdown(`[${label ? `${what}: ${label}` : what}]`)} `;
}

function webAddress(href = ''): string | undefined {
  if (!/^https?:\/\//i.test(href) || !URL.canParse(href)) return undefined;
  return new URL(href).href.replace(/[()[\]<>\\|`*\s]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function isElement(node: Node): node is Element {
  return 'attribs' in node;
}

function isBlock(element: Element): boolean {
  const holdsList = () => element.children.some((child) => isElement(child) && /^(ul|ol|li|table)$/.test(child.name));
  return BLOCKS.test(element.name) || element.name === 'html' || element.name === 'body' || holdsList();
}

function isSeen(node: Node): boolean {
  if (!isElement(node)) return true;
  const { hidden, type, style = '', class: classes = '' } = node.attribs;
  const isHidden = hidden !== undefined || type === 'hidden' || /display:\s*none/i.test(style);
  return !UNSEEN.test(node.name) && !isHidden && !classes.split(/\s+/).includes('screen-reader-text');
}
