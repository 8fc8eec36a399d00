import { derived } from '../../base/derived';
import { readWritten, type Written } from '../../menu-wizard/written';
import type { Span } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import type { Edit } from '../../shortcodes/spans';
import type { Position } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { editsInFile, type PlacedEdit } from '../shortcodes/edits';
import { knownTags } from '../shortcodes/known';
import { passageAt } from '../shortcodes/passages';
import { type ShortcodeUse, usesIn, usesOf } from '../shortcodes/uses';
import { WIZARD_TAGS } from './requests';

export interface WizardUse extends Written {
  readonly file: SourceFile;
  readonly passage: Passage;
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
  const { file, passage } = use;
  const inert = (edit: Edit) =>
    file.kind === 'php' && passage.delimiterAt?.(edit.start) !== "'" ? edit.text.replaceAll('$', '&#36;') : edit.text;
  return editsInFile(
    file,
    passage,
    edits.map((edit) => ({ ...edit, text: inert(edit) })),
  );
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

function wizardUse(file: SourceFile, { passage, shortcode }: ShortcodeUse): WizardUse {
  const text =
    file.kind === 'php' ? passage.text.replace(PLACEHOLDER, ({ length }) => HOLE.repeat(length)) : passage.text;
  return { ...readWritten(text, shortcode), file, passage };
}
