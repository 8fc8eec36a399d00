import type { Project, SourceFile } from '../../project/project';
import { passagesIn } from '../../project/shortcodes/passages';
import { locationIn } from '../../project/shortcodes/uses';
import type { Span } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import type { Edit } from '../../shortcodes/spans';
import type { Finding, Fix } from '../check';

/** A finding in the offsets of a passage. */
export interface Remark extends Pick<Finding, 'message' | 'severity'> {
  readonly span: Span;
  readonly related?: { readonly span: Span; readonly message: string };
  readonly fixes?: readonly { readonly title: string; readonly edits: readonly Edit[] }[];
}

export const WHERE_CONTENT_SITS = ['php', 'content', 'site'] as const;

/** The passages to check. A page of the sample site, opened as a document, has none. */
export function* checkedPassages(
  project: Project,
  file: SourceFile,
  wanted: (word: string) => boolean,
): Iterable<Passage> {
  // What a dump holds is checked in its documents.
  if (file.kind === 'site' && project.site.database) return;
  for (const passage of passagesIn(project, file, wanted)) {
    if (!passage.post || project.site.kind !== 'sample') yield passage;
  }
}

/** Empty when the remark is about a computed part. */
export function toFindings(passage: Passage, { span, related, fixes = [], ...rest }: Remark): Finding[] {
  const range = locationIn(passage, span)?.range;
  if (!range) return [];
  const other = related && locationIn(passage, related.span);
  return [
    {
      ...rest,
      range,
      related: other && [{ location: other, message: related.message }],
      fixes: fixes.flatMap(({ title, edits }) => toFix(passage, title, edits) ?? []),
    },
  ];
}

function toFix(passage: Passage, title: string, edits: readonly Edit[]): Fix | undefined {
  const located = edits.flatMap((edit) => {
    const location = locationIn(passage, edit);
    const delimiter = passage.delimiterAt?.(edit.start);
    return location ? { location, newText: delimiter ? edit.text.replaceAll(delimiter, '\\$&') : edit.text } : [];
  });
  return edits.length > 0 && located.length === edits.length ? { title, edits: located } : undefined;
}
