import { derived } from '../../base/derived';
import { readWritten, type Written } from '../../menus/wizard/written';
import type { Span } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import type { Edit } from '../../shortcodes/spans';
import { comparePositions, type Location, type Position } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { knownTags } from '../shortcodes/known';
import { passageAt } from '../shortcodes/passages';
import { locationIn, type ShortcodeUse, usesIn, usesOf } from '../shortcodes/uses';
import { WIZARD_TAGS } from './requests';

export interface WizardUse extends Written {
  readonly file: SourceFile;
  readonly passage: Passage;
}

interface PlacedEdit {
  readonly location: Location;
  readonly newText: string;
}

/** `sprintf()` or `str_replace()` fills these in before WordPress sees them. */
const PLACEHOLDER = /%\w+%|%(?:\d+\$)?[sd]|\{+\w+\}+/g;

/** Those that WordPress would run: not escaped, and not shown as an example. */
export const wizardUsesIn = derived((project: Project, file: SourceFile): WizardUse[] =>
  [...usesIn(project, file, WIZARD_TAGS)]
    .filter(
      ({ shortcode, passage }) =>
        !shortcode.escaped &&
        passage.origin !== 'prose' &&
        !passage.examples().some((span) => holds(span, shortcode.start)),
    )
    .map((use) => wizardUse(file, use)),
);

/** The shortcode that a position is in, its enclosed text and its two ends included. */
export function wizardUseAt(
  project: Project,
  file: SourceFile,
  position: Position,
): (WizardUse & { offset: number }) | undefined {
  const cursor = passageAt(project, file, position);
  if (!cursor || ![...WIZARD_TAGS].some((tag) => cursor.passage.text.includes(tag))) return undefined;
  const use = usesOf(cursor.passage, knownTags(project)).findLast(({ shortcode }) => holds(shortcode, cursor.offset));
  return use && WIZARD_TAGS.has(use.tag) && !use.shortcode.escaped
    ? { ...wizardUse(file, use), offset: cursor.offset }
    : undefined;
}

/** Whether PHP or a template works out some of it. */
export function isComputed({ text, shortcode }: Written, { start, end }: Span = shortcode): boolean {
  return text.slice(start, end).includes(HOLE);
}

export function quoteAround({ passage, shortcode }: WizardUse): string | undefined {
  return passage.delimiterAt?.(shortcode.start);
}

/** The edits as changes to the file, or undefined when one falls where no single stretch of source is. */
export function placeEdits(use: WizardUse, edits: readonly Edit[]): PlacedEdit[] | undefined {
  const placed: PlacedEdit[] = [];
  for (const edit of edits) {
    const location = locationIn(use.passage, edit);
    if (location?.uri !== use.file.uri || !isWrittenInOnePiece(use.passage, edit)) return undefined;
    placed.push({ location, newText: encoded(use, edit, location) });
  }
  return placed;
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

function wizardUse(file: SourceFile, { passage, shortcode }: ShortcodeUse): WizardUse {
  const text =
    file.kind === 'php' ? passage.text.replace(PLACEHOLDER, ({ length }) => HOLE.repeat(length)) : passage.text;
  return { ...readWritten(text, shortcode), file, passage };
}

/** Between the pieces of a PHP concatenation lies code, which an edit must not swallow. */
function isWrittenInOnePiece({ source, text }: Passage, { start, end }: Span): boolean {
  const ranges = source.pieces
    .filter(({ offset, length }) => offset < end && start < offset + length)
    .map(({ location }) => location.range);
  const adjoins = ranges.every(
    (range, index) => index === 0 || comparePositions(ranges[index - 1]!.end, range.start) === 0,
  );
  return adjoins && !text.slice(start, end).includes(HOLE);
}

/** New text in the language of the file that it goes into. */
function encoded({ file, passage }: WizardUse, { start, text }: Edit, { range }: Location): string {
  const quote = passage.delimiterAt?.(start);
  const inert = file.kind === 'php' && quote !== "'" ? text.replaceAll('$', '&#36;') : text;
  if (quote) return inert.replaceAll(quote, `\\${quote}`);
  if (file.kind !== 'site' || !/[&<]/.test(text)) return inert;
  const offset = file.lines.offsetAt(range.start);
  const isRaw = file.text.lastIndexOf('<![CDATA[', offset) > file.text.lastIndexOf(']]>', offset - 1);
  return isRaw ? text : text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
