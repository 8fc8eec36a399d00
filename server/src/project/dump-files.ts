import { derived } from '../base/derived';
import { type DumpDocument, dumpDocumentAt, widgetUri } from '../site/dump/documents';
import { orphaningOf } from '../site/orphans';
import { documentUriOf } from '../site/post-uri';
import type { Post, Site } from '../site/site';
import { LineIndex } from '../text/line-index';
import type { FileKind, SourceFile } from './project';
import { NEVER_RUN } from './shortcodes/passages';
import { holdsNamedBlocks } from './templates/markup';

/** A document of a dump, as a closed file. There may be very many, so it keeps no text. */
class DumpFile implements SourceFile {
  readonly open = false;

  constructor(
    readonly uri: string,
    readonly kind: FileKind,
    private readonly site: Site,
  ) {}

  get stamp(): string {
    return this.site.database!.stamp;
  }

  get text(): string {
    return this.document.text();
  }

  get lines(): LineIndex {
    return new LineIndex(this.text);
  }

  private get document(): DumpDocument {
    return dumpDocumentAt(this.site, this.uri)!;
  }
}

const fileIn = derived((site: Site, uri: string): SourceFile | undefined => {
  const document = dumpDocumentAt(site, uri);
  return document && new DumpFile(uri, document.isContent ? 'content' : 'site', site);
});

export function dumpFileAt(site: Site, uri: string): SourceFile | undefined {
  return site.database && !uri.startsWith('file:') ? fileIn(site, uri) : undefined;
}

/** The URIs of a dump's documents in which something may be found. A finding in a dump is shown in its document. */
export const checkableDumpUris = derived((site: Site): readonly string[] =>
  site.database
    ? [
        ...site.posts
          .filter(
            (post) =>
              holdsShortcodes(post) || holdsNamedBlocks(post) || (post.type === 'page' && orphaningOf(site, post)),
          )
          .map(documentUriOf),
        ...site.widgets.flatMap(({ id, sidebar }) => (sidebar ? widgetUri(id) : [])),
        ...site.menus.flatMap(({ items }) => items.flatMap(({ location }) => location?.uri ?? [])),
      ]
    : [],
);

function holdsShortcodes({ bracketWords, type }: Post): boolean {
  return bracketWords.length > 0 && !NEVER_RUN.has(type);
}
