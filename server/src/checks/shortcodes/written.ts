import type { Project, SourceFile } from '../../project/project';
import { editsInFile } from '../../project/shortcodes/edits';
import { passagesIn } from '../../project/shortcodes/passages';
import { locationIn } from '../../project/shortcodes/uses';
import type { Span } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import type { Edit } from '../../shortcodes/spans';
import type { Finding } from '../check';
import { fixOf } from '../fixing/edit';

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
export function toFindings(
  file: SourceFile,
  passage: Passage,
  { span, related, fixes = [], ...rest }: Remark,
): Finding[] {
  const range = locationIn(passage, span)?.range;
  if (!range) return [];
  const other = related && locationIn(passage, related.span);
  return [
    {
      ...rest,
      range,
      related: other && [{ location: other, message: related.message }],
      fixes: fixes.flatMap(({ title, edits }) => fixOf(title, editsInFile(file, passage, edits))),
    },
  ];
}
