import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/attempt';
import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import type { Layout } from '../../registry/unit';
import type { Variant } from '../comparison/variant';
import type { Configuration } from '../config/configuration';
import { findNamedContent, type NamedContent } from '../content/content-globs';
import { dumpsIn, outsideFolders } from '../content/outside-folders';
import type { FileStore } from '../files/file-store';
import { type Headers, readHeaders } from '../layout/headers';
import { type DiskEntry, statEntry } from './disk-entry';
import { Exclusions } from './exclusions';
import { CONFIG_FILE } from './file-kinds';
import { readSource } from './read-source';
import { childUri, nameOf, parentUri, pathOf } from './uri';
import { type Folder, kindOnDisk, type Listing, walk } from './walk';

const themeHeadersOf = derived((entry: DiskEntry) => readHeaders(readSource(entry).text, 'Theme Name'));

export interface DiskShape {
  readonly folders: readonly Folder[];
  readonly themeHeaders: ReadonlyMap<string, Headers>;
  readonly core: Layout['core'];
}

/** Keeps the store's picture of the disk up to date. Anything but an edit to a known file means a new walk. */
export class Disk {
  /** The most that any walk has found, the one in progress included. */
  filesSeen = 0;
  content: NamedContent = { problems: [] };
  private listing: Listing = { folders: new Map(), excluded: new Set(), cores: [] };
  /** The store has every other kind of file. */
  private readonly stylesheets = new Map<string, DiskEntry>();
  private exclusions = new Map<string, Exclusions>();
  private walkedFor?: string;
  private variant?: Variant;
  private madeShape?: DiskShape;

  constructor(
    private readonly store: FileStore,
    private readonly cacheFolder: string,
  ) {}

  /** The same object until the next walk, or a change to a stylesheet. */
  get shape(): DiskShape {
    const { listing } = this;
    return (this.madeShape ??= {
      folders: [...listing.folders.values()],
      themeHeaders: this.themeHeaders,
      core: this.core,
    });
  }

  private get themeHeaders(): Map<string, Headers> {
    const headers = new Map<string, Headers>();
    for (const entry of this.stylesheets.values()) {
      const found = themeHeadersOf(entry);
      if (found) headers.set(entry.uri, found);
    }
    for (const [uri, text] of this.variant?.stylesheets ?? []) {
      const found = readHeaders(text, 'Theme Name');
      if (found) headers.set(uri, found);
      else headers.delete(uri);
    }
    return headers;
  }

  private get core(): Layout['core'] {
    const [root] = this.listing.cores.toSorted((a, b) => a.length - b.length);
    if (!root) return undefined;
    const { text } = readSource({ path: path.join(pathOf(root), 'wp-includes', 'version.php'), size: 0 });
    const version = /\$wp_version\s*=\s*['"]([^'"]+)/.exec(text)?.[1];
    return version ? { root, version } : undefined;
  }

  /** Whether a change there can matter. Changes inside `.git`, `node_modules` and the like cannot. */
  concerns(uri: string): boolean {
    const { folders, excluded } = this.listing;
    if (this.walkedFor === undefined || this.entryOf(uri)) return true;
    for (let place = uri; place.includes('/'); place = parentUri(place)) {
      if (excluded.has(place)) return false;
      if (folders.has(place)) return true;
    }
    return false;
  }

  isExcluded(uri: string): boolean {
    for (const [root, exclusions] of this.exclusions) {
      if (isWithin(uri, root) && exclusions.byGlob(uri)) return true;
    }
    return this.listing.cores.some((core) => isWithin(uri, `${core}/wp-includes`) || isWithin(uri, `${core}/wp-admin`));
  }

  /** Comes first, since it says what to walk. */
  refreshConfigFiles(roots: readonly string[]): void {
    for (const root of roots) this.store.setOnDisk(childUri(root, CONFIG_FILE), configEntry(root));
  }

  /** `settle` is given each PHP file as a walk finds it, and has to give it its version. */
  async refresh(
    roots: readonly string[],
    configuration: Configuration,
    touched: Iterable<string>,
    variant: Variant | undefined,
    settle?: (entry: DiskEntry) => void,
  ): Promise<void> {
    const scope = JSON.stringify([
      roots,
      configuration.files.map(({ root, data }) => [root, data.exclude, data.content]),
    ]);
    const isAsWalked = scope === this.walkedFor && variant === this.variant;
    if (isAsWalked && [...touched].every((uri) => this.refreshInPlace(uri))) return;

    this.variant = variant;
    const absent = new Set(variant?.absent);
    this.exclusions = new Map(
      roots.map((root) => [root, new Exclusions(root, configuration.excludesOf(root), absent)]),
    );
    const entries = new Map<string, DiskEntry>();
    const listing = await walk(
      [...this.exclusions].map(([uri, exclusions]) => ({ uri, exclusions })),
      settle !== undefined,
      (entry) => {
        entries.set(entry.uri, entry);
        this.filesSeen = Math.max(this.filesSeen, entries.size);
        if (entry.kind === 'php') settle?.(entry);
      },
    );
    this.content = findNamedContent(configuration);
    const named = this.content.entries ?? [];
    const outside = outsideFolders(roots, this.cacheFolder).filter((uri) => !listing.folders.has(uri));
    for (const entry of [...outside.flatMap(dumpsIn), ...named, ...roots.flatMap((root) => configEntry(root) ?? [])]) {
      entries.set(entry.uri, entry);
    }
    // An editor's own watcher does not look outside the workspace.
    for (const uri of [...outside, ...named.map((entry) => parentUri(entry.uri))]) {
      if (!roots.some((root) => isWithin(uri, root))) listing.folders.set(uri, { uri, linked: true });
    }
    this.listing = listing;
    this.stylesheets.clear();
    for (const entry of entries.values()) if (entry.kind === 'stylesheet') this.stylesheets.set(entry.uri, entry);
    this.store.replaceDisk(entries);
    this.walkedFor = scope;
    this.madeShape = undefined;
  }

  /** False when it takes a walk to know what happened. */
  private refreshInPlace(uri: string): boolean {
    const known = this.entryOf(uri);
    if (!known) {
      const isFolder = this.listing.folders.has(uri) || isFolderOnDisk(pathOf(uri));
      return !isFolder && !kindOnDisk(parentUri(uri), nameOf(uri)) && this.content.problems.length === 0;
    }
    const entry = statEntry(uri, known.path, known.kind);
    if (!entry) return false;
    this.store.setOnDisk(uri, entry);
    if (entry.kind === 'stylesheet') {
      this.stylesheets.set(uri, entry);
      this.madeShape = undefined;
    }
    return true;
  }

  private entryOf(uri: string): DiskEntry | undefined {
    return this.store.entryOnDisk(uri) ?? this.stylesheets.get(uri);
  }
}

function configEntry(root: string): DiskEntry | undefined {
  return statEntry(childUri(root, CONFIG_FILE), path.join(pathOf(root), CONFIG_FILE), 'config');
}

function isFolderOnDisk(file: string): boolean {
  return attempt(() => fs.statSync(file))?.isDirectory() ?? false;
}
