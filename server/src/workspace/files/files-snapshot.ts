import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import { currentReads } from '../../base/reads';
import { OutdatedSnapshot } from '../../base/snapshot';
import { dumpFileAt } from '../../project/dump-files';
import type { FileKind, Files, Project, Script, SourceFile } from '../../project/project';
import { dumpDocumentAt } from '../../site/dump/documents';
import type { Site } from '../../site/site';
import { versionAt } from '../disk/disk-entry';
import { isFileUri, nameOf, pathOf, relativePath } from '../disk/uri';
import type { FileStore, Revision } from './file-store';
import { Scripts } from './scripts';

const fileAt = ({ files }: Project, uri: string) => files.get(uri);
const filesOfKind = ({ files }: Project, kind: FileKind) => files.ofKind(kind);
const openFiles = ({ files }: Project) => files.opened();
const diskVersionOf = ({ files }: Project) => files.diskVersion;
const siteOf = ({ site }: Project) => site;
const scriptsOf = derived((_store: FileStore) => new Scripts());
const rootsOf = ({ roots }: Project) => roots;

/** The store's files as they were when it was made, and the documents of the site's dump. */
export class FilesSnapshot implements Files {
  private readonly revision: Revision;
  private readonly open: readonly SourceFile[];

  constructor(
    private readonly store: FileStore,
    private readonly roots: readonly string[],
    private readonly version: number,
    private readonly site: Site,
  ) {
    this.revision = store.mark();
    this.open = store.opened();
  }

  get isCurrent(): boolean {
    return this.revision.replaced.size === 0;
  }

  get diskVersion(): number {
    currentReads()?.add(diskVersionOf, undefined, this.version);
    return this.version;
  }

  assertCurrent(): void {
    if (!this.isCurrent) throw new OutdatedSnapshot();
  }

  get(uri: string): SourceFile | undefined {
    let revision: Revision | undefined = this.revision;
    while (revision && !revision.replaced.has(uri)) revision = revision.next;
    const file = (revision ? revision.replaced.get(uri) : this.store.get(uri)) ?? dumpFileAt(this.site, uri);
    currentReads()?.add(fileAt, uri, file);
    return file;
  }

  ofKind(kind: FileKind): readonly SourceFile[] {
    this.assertCurrent();
    const files = this.store.ofKind(kind);
    currentReads()?.add(filesOfKind, kind, files);
    return files;
  }

  scriptsUnder(folder: string): readonly Script[] {
    return scriptsOf(this.store).under(folder, this.diskVersion);
  }

  existsOnDisk(uri: string): boolean {
    currentReads()?.add(diskVersionOf, undefined, this.version);
    return versionAt(pathOf(uri)) !== undefined;
  }

  opened(): readonly SourceFile[] {
    currentReads()?.add(openFiles, undefined, this.open);
    return this.open;
  }

  displayPath(uri: string): string {
    currentReads()?.add(rootsOf, undefined, this.roots);
    const root = this.roots.find((candidate) => isWithin(uri, candidate));
    if (root) return relativePath(uri, root);
    if (isFileUri(uri)) return pathOf(uri);
    currentReads()?.add(siteOf, undefined, this.site);
    const label = dumpDocumentAt(this.site, uri)?.label;
    return label ? `${nameOf(this.site.sources[0]!)} › ${label}` : nameOf(uri);
  }
}
