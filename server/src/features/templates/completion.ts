import { getLocation } from 'jsonc-parser';
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { type Block, blocksAround } from '../../blocks/markup';
import { callSitesIn, type Expression, shortName, writtenNames } from '../../php';
import { blockTypesNamed, blockTypesOf } from '../../project/blocks/types';
import type { Project } from '../../project/project';
import { templatesOf } from '../../project/templates/catalogue';
import { originOf } from '../../project/templates/composition';
import { NAMING_ATTRIBUTES } from '../../project/templates/inclusions';
import { locationIn, markupAt, type MarkupCursor } from '../../project/templates/markup';
import { mentionAt, type NamedKind } from '../../project/templates/mentions';
import { PART_FUNCTIONS, phpPathsOf } from '../../project/templates/php-parts';
import { type Theme, themeFor } from '../../project/templates/theme';
import { postsOfType } from '../../site/lookup';
import { displayTitle } from '../../site/titles';
import type { Range } from '../../text/location';
import type { Cursor } from '../feature';
import { valuesOf } from './hover';

interface Offer {
  readonly text: string;
  readonly detail?: string;
  /** Shown and matched in place of the text, which is then an id. */
  readonly label?: string;
}

export function completeTemplateName(cursor: Cursor): CompletionItem[] {
  const { project, file, position } = cursor;
  const theme = themeFor(project, file.uri);
  const inMarkup = markupAt(project, file, position);
  const items = inMarkup ? completeMarkup(project, theme, inMarkup) : [];
  if (items.length > 0) return items;
  const mention = mentionAt(project, file, position);
  if (mention && !mention.written) return itemsOf(namesOf(project, theme, mention.kind), mention.location.range);
  return file.kind === 'php' ? completePartCall(cursor, theme) : [];
}

function namesOf(project: Project, theme: Theme, kind: NamedKind): Offer[] {
  if (kind === 'block') return blockTypesOf(project, theme).map(({ name, title }) => ({ text: name, detail: title }));
  if (kind === 'navigation' || kind === 'synced-pattern') {
    return postsOfType(project.site, kind === 'navigation' ? 'wp_navigation' : 'wp_block')
      .filter(({ status }) => status === 'publish')
      .map((post) => ({ text: String(post.id), label: `${post.id} ${displayTitle(post)}` }));
  }
  return [...templatesOf(project, kind, theme)].map(([name, [first]]) => ({
    text: name,
    detail: [first!.title, originOf(first!)].filter(Boolean).join(', '),
  }));
}

function completeMarkup(project: Project, theme: Theme, { markup, offset }: MarkupCursor): CompletionItem[] {
  const block = blocksAround(markup.blocks, offset).at(-1);
  const { nameSpan, json } = block ?? {};
  if (nameSpan && nameSpan.start <= offset && offset <= nameSpan.end) {
    const names = namesOf(project, theme, 'block').map((offer) => ({
      ...offer,
      text: offer.text.replace(/^core\//, ''),
    }));
    return itemsOf(names, locationIn(markup, nameSpan)?.range, CompletionItemKind.Struct);
  }
  if (!json || offset <= json.start || offset > json.end) return [];
  const before = markup.text.slice(json.start, offset);
  const { path, isAtPropertyKey } = getLocation(before, before.length);
  const [, quote, typed] = /(?:[{,:]\s*)("?)([\w/.-]*)$/.exec(before) ?? [];
  if (typed === undefined || path.length !== 1) return [];
  const end = offset + /^[\w/.-]*/.exec(markup.text.slice(offset, json.end))![0].length;
  const range = locationIn(markup, { start: offset - typed.length, end })?.range;
  const attributes = blockTypesNamed(project, theme, block!.name)[0]?.attributes ?? {};
  if (!isAtPropertyKey) return itemsOf(valuesFor(project, theme, block!, String(path[0]), quote === '"'), range);
  const written = markup.text.slice(json.start, json.end);
  const unused = Object.entries(attributes).filter(([name]) => name === typed || !written.includes(`"${name}":`));
  const offers = unused.map(([text, schema]) => ({ text, detail: valuesOf(schema) }));
  return quote ? itemsOf(offers, range, CompletionItemKind.Property) : [];
}

/** Texts inside quotes, and ids and the like outside them. */
function valuesFor(project: Project, theme: Theme, { name }: Block, attribute: string, isQuoted: boolean): Offer[] {
  const kind = Object.entries(NAMING_ATTRIBUTES[name] ?? {}).find(([each]) => each === attribute)?.[1];
  if (kind) return isQuoted === (kind === 'part' || kind === 'pattern') ? namesOf(project, theme, kind) : [];
  const schema = blockTypesNamed(project, theme, name)[0]?.attributes[attribute];
  const values = schema?.enum ?? (schema?.type === 'boolean' ? [true, false] : [schema?.default ?? ''].filter(Boolean));
  return values
    .filter((value) => typeof value !== 'object' && (typeof value === 'string') === isQuoted)
    .map((value) => ({ text: String(value) }));
}

function completePartCall({ project, file, position }: Cursor, theme: Theme): CompletionItem[] {
  const php = PART_FUNCTIONS.some((name) => project.code.mentions(file.uri, name)) && project.code.file(file.uri);
  if (!php) return [];
  const offset = php.offsetAt(position);
  const holds = (value: Expression) =>
    value.kind === 'string' && value.content.start <= offset && offset <= value.content.end;
  for (const { node } of callSitesIn(php, PART_FUNCTIONS)) {
    const values = node.args.map(({ value }) =>
      value.kind === 'array' ? value.items.map((item) => item.value) : [value],
    );
    const index = values.findIndex((each) => each.some(holds));
    const literal = values[index]?.find(holds);
    if (literal?.kind !== 'string') continue;
    const first = values[0]![0];
    const called = shortName(writtenNames(node)[0]!).toLowerCase();
    const texts = argumentsFor(called, index, first?.kind === 'string' ? first.value : '', phpPathsOf(project, theme));
    return itemsOf(
      texts.map((text) => ({ text })),
      php.locationOf(literal.content).range,
      CompletionItemKind.File,
    );
  }
  return [];
}

function argumentsFor(called: string, index: number, first: string, paths: readonly string[]): readonly string[] {
  const slugs = paths
    .filter((path) => path.endsWith('.php') && !/^(?:vendor\/|functions\.php)/.test(path))
    .map((path) => path.slice(0, -'.php'.length));
  const variantsOf = (base: string) =>
    slugs.flatMap((slug) => (slug.startsWith(`${base}-`) ? slug.slice(base.length + 1) : []));
  if (called === 'get_template_part' && index === 1) return variantsOf(first);
  if (index !== 0 || called === 'get_search_form') return [];
  if (called === 'get_template_part') return slugs;
  return called.startsWith('get_')
    ? variantsOf(called.slice('get_'.length))
    : slugs.map((slug) => `${called === 'comments_template' ? '/' : ''}${slug}.php`);
}

function itemsOf(
  offers: readonly Offer[],
  range: Range | undefined,
  kind: CompletionItemKind = CompletionItemKind.Value,
): CompletionItem[] {
  return range
    ? offers.map(({ text, label = text, detail }) => ({ label, detail, kind, textEdit: { range, newText: text } }))
    : [];
}
