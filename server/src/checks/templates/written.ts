// What the checks of block markup share.
import type { Project, SourceFile } from '../../project/project';
import { templateIn } from '../../project/templates/catalogue';
import { markupIn, mayHoldMarkup, type Wanted } from '../../project/templates/markup';
import { type Mention, mentionsInMarkup } from '../../project/templates/mentions';
import { activeTheme } from '../../project/templates/theme';
import type { Post } from '../../site/site';
import type { Fix } from '../check';

export type MarkupMention = Mention & Required<Pick<Mention, 'written'>>;

/** Less half-typed blocks, and the templates that were saved for another theme. */
export function* checkedMentions(project: Project, file: SourceFile, wanted: Wanted): Iterable<MarkupMention> {
  if (!mayHoldMarkup(project, file)) return;
  const isUnused = (post: Post) =>
    project.site.kind === 'sample' ||
    (post.type.startsWith('wp_template') && !templateIn(project, activeTheme(project), post));
  for (const markup of markupIn(project, file, wanted)) {
    if (markup.post && isUnused(markup.post)) continue;
    for (const mention of mentionsInMarkup(markup, wanted) as MarkupMention[])
      if (mention.location.uri === file.uri && !mention.written.block.halfTyped) yield mention;
  }
}

export function changeTo({ location }: Pick<Mention, 'location'>, newText: string | undefined): Fix[] {
  return newText === undefined ? [] : [{ title: `Change to “${newText}”`, edits: [{ location, newText }] }];
}

export function didYouMean(meant: string | undefined): string {
  return meant === undefined ? '' : ` Did you mean “${meant}”?`;
}
