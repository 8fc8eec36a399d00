import type { ContentKind } from '../../protocol';
import type { SiteIdentity, SiteSource } from '../../site/source';

/** A file that may hold a site, as far as its start tells. */
export interface ContentFile extends SiteIdentity {
  readonly uri: string;
  readonly kind: ContentKind;
  /** The same for the files of one kind that are read together, as the parts of one site. */
  readonly group: string;
  /** Reads all of the group that this file is the first of. */
  read(group: SiteGroup, context: ReadContext): Promise<SiteSource[] | Refusal>;
}

export type SiteGroup = readonly [ContentFile, ...ContentFile[]];

export interface Refusal {
  readonly uri: string;
  readonly reason: string;
  /** True for a file that is simply something else, such as a feed or a plugin's schema. */
  readonly foreign: boolean;
}

export interface ReadContext {
  /** Where to keep what is slow to read. `build` names the code, and `isUsed` is false when all is to be read anew. */
  readonly cache?: { readonly folder: string; readonly build: string; readonly isUsed: boolean };
  /** The workspace's `$table_prefix`. */
  readonly prefix?: string;
  /** `fraction` is of the whole group. */
  onProgress(uri: string, fraction: number): void;
}

export function isContent(file: ContentFile | Refusal): file is ContentFile {
  return 'kind' in file;
}
