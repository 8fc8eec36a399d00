import type { InlayHint } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import { type PageReference, pageReferencesIn, referentOf } from '../../project/pages/references';
import type { Project, SourceFile } from '../../project/project';
import type { Post } from '../../site/site';
import { readablePath } from '../../site/slugs';
import { displayTitle } from '../../site/titles';
import { contains, locationKey, overlaps, type Position, type Range } from '../../text/location';
import { commandLink, escapeMarkdown, inlineCode } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { entryOf } from './entries';
import { statusMarksOf } from './status';

const MAX_HINT_LENGTH = 40;

export function pageHints(project: Project, file: SourceFile, range: Range): InlayHint[] {
  return namedPosts(project, file)
    .filter(({ reference, post }) => overlaps(reference.range, range) && reference.text !== post.title)
    .map(({ reference, post }) => {
      const title = [...displayTitle(post)];
      const label =
        title.length > MAX_HINT_LENGTH ? `${title.slice(0, MAX_HINT_LENGTH - 1).join('')}…` : title.join('');
      return { position: pastQuote(file, reference), label, paddingLeft: true };
    });
}

export function pageHover({ project, file, position }: Cursor): MarkdownHover | undefined {
  const named = namedPosts(project, file).find(({ reference }) => contains(reference.range, position));
  if (!named) return undefined;
  const { post, reference } = named;
  const { id, url, path } = entryOf(project, post);
  const facts = [`${post.type} ${id}`, ...statusMarksOf(project, post).map(({ label }) => label)].map(escapeMarkdown);
  const links = [
    commandLink('Open content', 'signpost.openPage', { id }),
    commandLink('Preview', 'signpost.previewPage', { url }),
    commandLink('Test URL', 'signpost.testUrl', { url }),
  ];
  const heading = [`**${escapeMarkdown(displayTitle(post))}**`, inlineCode(readablePath(path)), ...facts];
  return { markdown: `${heading.join(' · ')}\n\n${links.join(' · ')}`, range: reference.range };
}

/** Leaves out an expression that stands for several posts, and the sample, whose titles would mislead. */
function namedPosts(project: Project, file: SourceFile): { reference: PageReference; post: Post }[] {
  if (file.kind !== 'php' || project.site.kind === 'sample') return [];
  const references = pageReferencesIn(project, file).filter(({ text }) => text !== '');
  return [...groupBy(references, ({ range }) => locationKey({ uri: '', range })).values()].flatMap(
    ([first, ...rest]) => {
      const post = first && rest.every(({ text }) => text === first.text) && referentOf(project.site, first);
      return post ? { reference: first, post } : [];
    },
  );
}

/** A hint inside the quotes would look like part of the string. */
function pastQuote({ text, lines }: SourceFile, { range: { end }, spelling }: PageReference): Position {
  const isLast = spelling === 'text' && /['"]/.test(text.charAt(lines.offsetAt(end)));
  return isLast ? { line: end.line, character: end.character + 1 } : end;
}
