import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver-types';
import type { Project } from '../../project/project';
import { type KnownShortcode, knownShortcodes, knownTags } from '../../project/shortcodes/known';
import { tagArgumentAt } from '../../project/shortcodes/mentions';
import { passageAt } from '../../project/shortcodes/passages';
import { signatureOf, sketchOf } from '../../project/shortcodes/signature';
import { locationIn } from '../../project/shortcodes/uses';
import { SIMULATED_TAGS } from '../../project/simulated';
import { findShortcodes } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import type { AttributeInfo } from '../../shortcodes/signature';
import { type Typing, typingAt } from '../../shortcodes/typing';
import type { Range } from '../../text/location';
import type { Cursor } from '../feature';
import { notesOn, ownerOf, shortened } from './describe';

type Of<Kind> = Extract<Typing, { kind: Kind }>;
/** `snippet` is what replaces the word at the cursor. */
type Proposal = Omit<CompletionItem, 'textEdit'> & { readonly snippet: string };

export function complete({ project, file, position }: Cursor): CompletionItem[] {
  const argument = file.kind === 'php' ? tagArgumentAt(project, file.uri, position) : undefined;
  if (argument) return [...knownShortcodes(project).values()].map((known) => toItem(bareTag(project, known), argument));

  const cursor = passageAt(project, file, position);
  const typing = cursor && typingAt(cursor.passage.text, cursor.offset);
  const range = typing && locationIn(cursor.passage, typing.span)?.range;
  if (!range || range.start.line !== range.end.line) return [];
  const { passage, offset } = cursor;
  // Inside a PHP string in double quotes, single ones need no backslash.
  const quote = passage.delimiterAt?.(offset) === '"' ? "'" : '"';
  return proposals(project, passage, typing, quote).map((proposal) => toItem(proposal, range));
}

function proposals(project: Project, passage: Passage, typing: Typing, quote: string): Proposal[] {
  if (typing.kind === 'tag') return startsTag(passage, typing) ? tags(project, typing) : [];
  if (typing.kind === 'closer') return closers(project, passage, typing);
  if (SIMULATED_TAGS.has(typing.tag)) return [];
  return typing.kind === 'attribute' ? attributes(project, typing, quote) : values(project, typing, quote);
}

/** Elsewhere than in content, most brackets start an index or a character class. */
function startsTag({ text, origin }: Passage, { span }: Of<'tag'>): boolean {
  return origin === 'call' || origin === 'content' || /^$|[\s>\]`]/.test(text.charAt(span.start - 2));
}

function bareTag(project: Project, known: KnownShortcode): Proposal {
  const { tag, source } = known;
  return {
    label: tag,
    kind: CompletionItemKind.Function,
    detail: `Shortcode of ${ownerOf(project, known)}${source === 'run' ? ', found by running the code' : ''}`,
    documentation: sketchOf(project, tag).summary,
    sortText: `${source === 'read' || source === 'run' ? 0 : 1}${tag}`,
    snippet: literal(tag),
  };
}

function tags(project: Project, { bracket }: Of<'tag'>): Proposal[] {
  return [...knownShortcodes(project).values()].map((known) => {
    const proposal = bareTag(project, known);
    if (bracket === 'has-attributes') return proposal;
    const name = proposal.snippet;
    // The editor may have put the last bracket there already.
    const end = bracket === 'open' ? ']' : '';
    const { encloses } = sketchOf(project, known.tag);
    return { ...proposal, snippet: encloses ? `${name}$1]$2[/${name}${end}` : `${name}$1${end}` };
  });
}

function closers(project: Project, { text }: Passage, { span, closed }: Of<'closer'>): Proposal[] {
  const open = findShortcodes(text.slice(0, span.start), knownTags(project)).filter(
    ({ closer, selfClosing, escaped, parent }) => !closer && !selfClosing && !escaped && !parent,
  );
  return [...new Set(open.map(({ tag }) => tag).reverse())].map((tag, index) => ({
    label: tag,
    kind: CompletionItemKind.Function,
    sortText: order(index),
    snippet: literal(tag) + (closed ? '' : ']'),
  }));
}

function attributes(project: Project, { tag, written, hasValue }: Of<'attribute'>, quote: string): Proposal[] {
  return signatureOf(project, tag)
    .attributes.filter(({ name }) => /^[a-z_][\da-z_-]*$/.test(name) && !written.some((other) => other.name === name))
    .map((attribute, index) => {
      const { name, default: fallback } = attribute;
      return {
        label: name,
        kind: CompletionItemKind.Property,
        detail: fallback ? `Default: ${shortened(fallback)}` : undefined,
        documentation: notesOn(attribute) ? { kind: 'markdown', value: notesOn(attribute) } : undefined,
        sortText: order(index),
        snippet: hasValue ? name : `${name}=${quote}${placeholderFor(attribute)}${quote}`,
      };
    });
}

function values(project: Project, { tag, attribute, quoted }: Of<'value'>, quote: string): Proposal[] {
  const found = signatureOf(project, tag).attributes.find(({ name }) => name === attribute);
  return choicesOf(found).map((value, index) => ({
    label: value,
    kind: CompletionItemKind.EnumMember,
    detail: value === found?.default ? 'Default' : undefined,
    sortText: order(index),
    snippet: quoted ? literal(value) : quote + literal(value) + quote,
  }));
}

/** The default first, less what cannot stand between quotes. */
function choicesOf(attribute: AttributeInfo | undefined): string[] {
  const all = new Set([attribute?.default ?? '', ...(attribute?.values ?? [])]);
  return [...all].filter((value) => /^[^"'[\]\n]+$/.test(value));
}

function placeholderFor(attribute: AttributeInfo): string {
  const choices = choicesOf(attribute);
  if (choices.length > 1) return `\${1|${choices.map((choice) => choice.replace(/[,|\\]/g, '\\$&')).join(',')}|}`;
  return choices[0] ? `\${1:${literal(choices[0])}}` : '$1';
}

function toItem({ snippet, ...item }: Proposal, range: Range): CompletionItem {
  return { ...item, insertTextFormat: InsertTextFormat.Snippet, textEdit: { range, newText: snippet } };
}

function literal(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}

function order(index: number): string {
  return String(index).padStart(4, '0');
}
