import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver-types';
import { type Choice, choicesFor } from '../../menu-wizard/options/choices';
import { whyAlwaysIdle } from '../../menu-wizard/options/idle';
import type { Option } from '../../menu-wizard/options/option';
import type { WizardRequest } from '../../menu-wizard/request';
import { words } from '../../menu-wizard/values';
import { WIZARD_TAGS, wizardRequestOf } from '../../project/menu-wizard/requests';
import { wizardUseAt } from '../../project/menu-wizard/uses';
import { passageAt } from '../../project/shortcodes/passages';
import { locationIn } from '../../project/shortcodes/uses';
import type { WizardScope } from '../../protocol';
import { attributeValues, type Span } from '../../shortcodes';
import { type Typing, typingAt } from '../../shortcodes/typing';
import type { Range } from '../../text/location';
import type { Cursor } from '../feature';
import { choiceContext, optionsIn } from './form';

type InOpener = Extract<Typing, { tag: string }>;

const SWITCH: Choice[] = [
  { value: '1', label: 'on' },
  { value: '0', label: 'off' },
];

export function completeWizard(cursor: Cursor): CompletionItem[] {
  const at = passageAt(cursor.project, cursor.file, cursor.position);
  const found = at && typingInWizard(cursor, at.passage.text, at.offset);
  if (!found) return [];
  const { typing, request, scope } = found;
  const options = optionsIn(typing.tag, scope);
  const rangeOf = (span: Span) => locationIn(at.passage, span)?.range;

  if (typing.kind === 'attribute') {
    const range = rangeOf(typing.span);
    const unused = options.filter(
      ({ name }) => !typing.written.some((other) => other.name === name) && !whyAlwaysIdle(name, false),
    );
    const quote = at.passage.delimiterAt?.(at.offset) === '"' ? "'" : '"';
    return range
      ? unused.map((option, index) => attributeItem(option, index, range, typing.hasValue ? undefined : quote))
      : [];
  }

  const option = options.find(({ name }) => name === typing.attribute);
  if (!option) return [];
  const sets = option.type === 'switch' ? [SWITCH] : choicesFor(option.name, choiceContext(cursor.project, request));
  const isList = option.type === 'list' || option.type === 'ids';
  const span = isList ? wordAround(at.passage.text, typing.span, at.offset) : typing.span;
  const others = words(
    `${at.passage.text.slice(typing.span.start, span.start)} ${at.passage.text.slice(span.end, typing.span.end)}`,
  );
  const isTaken = ({ value }: Choice) => others.includes(value) || others.includes(`${value}+`);
  const open = option.type === 'list' ? sets.filter((set) => !set.some(isTaken)) : sets;
  const range = rangeOf(span);
  const choices = open.flat().filter((choice) => choice.value !== '' && !isTaken(choice));
  return range ? choices.map((choice, index) => valueItem(choice, index, range)) : [];
}

/** In a wizard shortcode's opener, or in the attributes that it encloses. */
function typingInWizard(
  { project, file, position }: Cursor,
  text: string,
  offset: number,
): { typing: InOpener; request: WizardRequest; scope: WizardScope } | undefined {
  const typing = typingAt(text, offset);
  if (typing) {
    if (!('tag' in typing) || !WIZARD_TAGS.has(typing.tag)) return undefined;
    const call = { tag: typing.tag, attributes: attributeValues(typing.written), content: '' };
    return { typing, request: wizardRequestOf(project, call), scope: 'main' };
  }
  const use = wizardUseAt(project, file, position);
  const { opener, closer, tag } = use?.shortcode ?? {};
  if (!use?.enclosed || !opener || !closer || offset < opener.end || offset > closer.start) return undefined;
  // The enclosed text reads as an opener of its own once it stands where the real one's attributes are.
  const asOpener =
    `[${tag}`.padEnd(opener.end - opener.start).padStart(opener.end) + text.slice(opener.end, closer.start) + ']';
  const enclosed = typingAt(asOpener, offset);
  return enclosed && 'tag' in enclosed
    ? { typing: enclosed, request: wizardRequestOf(project, use.call), scope: 'alternative' }
    : undefined;
}

function wordAround(text: string, value: Span, offset: number): Span {
  const before = /[^\s,]*$/.exec(text.slice(value.start, offset))?.[0] ?? '';
  const after = /^[^\s,]*/.exec(text.slice(offset, value.end))?.[0] ?? '';
  return { start: offset - before.length, end: offset + after.length };
}

/** With no `quote`, the attribute has its value already. */
function attributeItem(
  { name, type, label, summary, usual }: Option,
  index: number,
  range: Range,
  quote?: string,
): CompletionItem {
  const value = type === 'switch' ? (usual ? '0' : '1') : `${quote}$1${quote}`;
  const hasChoices = quote !== undefined && ['choice', 'list', 'ids'].includes(type);
  return {
    label: name,
    kind: CompletionItemKind.Property,
    detail: label,
    documentation: summary,
    sortText: sortKey(index),
    insertTextFormat: InsertTextFormat.Snippet,
    textEdit: { range, newText: quote === undefined ? name : `${name}=${value}` },
    command: hasChoices ? { title: 'Suggest a value', command: 'editor.action.triggerSuggest' } : undefined,
  };
}

/** An item can be found by typing its title as well as its id. */
function valueItem({ value, label, level }: Choice, index: number, range: Range): CompletionItem {
  const isItem = level !== undefined;
  return {
    label: value,
    labelDetails: { detail: ` ${'· '.repeat((level ?? 1) - 1)}${label}` },
    detail: label,
    kind: isItem ? CompletionItemKind.Reference : CompletionItemKind.EnumMember,
    filterText: isItem ? `${value} ${label}` : value,
    sortText: sortKey(index),
    textEdit: { range, newText: value },
  };
}

function sortKey(index: number): string {
  return String(index).padStart(5, '0');
}
