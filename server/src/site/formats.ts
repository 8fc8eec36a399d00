import type { ContentKind } from '../protocol';
import { contentField } from './wxr/field-text';

/** What differs between the kinds of file that hold a site. `workspace/content/readers.ts` has how each is read. */
export interface ContentFormat {
  /** The names of the files that may be one. */
  readonly fileName: RegExp;
  /** Among sites that are as near to the workspace's root, the highest is taken. */
  readonly preference: number;
  /** What replaces `written`, the text at `contentLocationOf`. A format without it is read-only. */
  readonly write?: (content: string, written: string) => string;
  /** The quote around a post's content in the file, which a fix has to escape. */
  readonly quote?: '"';
}

export const CONTENT_FORMATS: Readonly<Record<ContentKind, ContentFormat>> = {
  dump: { fileName: /\.sql(\.gz|\.zip)?$|-db\.gz$/i, preference: 3 },
  snapshot: {
    fileName: /\.signpost-site\.json$/i,
    preference: 2,
    write: (content) => JSON.stringify(content),
    quote: '"',
  },
  export: { fileName: /\.(xml|wxr)(\.gz)?$/i, preference: 1, write: contentField },
};

/** The name under which a database that Signpost got is kept, in the cache folder. */
export const FETCHED_DUMP = 'fetched-database.sql.gz';

/** Undefined for the sample site, which is in no file. */
export function formatOf({ kind }: { readonly kind: ContentKind | 'sample' }): ContentFormat | undefined {
  return kind === 'sample' ? undefined : CONTENT_FORMATS[kind];
}
