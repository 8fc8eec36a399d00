import { createHash } from 'node:crypto';
import type { FileKind, SourceFile } from '../../project/project';
import { LineIndex } from '../../text/line-index';
import type { DiskEntry } from '../disk/disk-entry';
import { readSource } from '../disk/read-source';

const KEPT_CHARACTERS = 1_000_000;

interface Loaded {
  readonly text: string;
  lines?: LineIndex;
}

/** Holds the text of the closed files that were used last, so that memory does not grow with the site. */
export class TextCache {
  private readonly loaded = new Map<DiskEntry, Loaded>();
  private characters = 0;

  get(entry: DiskEntry): Loaded {
    let loaded = this.loaded.get(entry);
    if (loaded) {
      this.loaded.delete(entry);
    } else {
      loaded = { text: readSource(entry).text };
      this.characters += loaded.text.length;
      this.evict();
    }
    this.loaded.set(entry, loaded);
    return loaded;
  }

  private evict(): void {
    for (const [entry, { text }] of this.loaded) {
      if (this.characters <= KEPT_CHARACTERS) return;
      this.loaded.delete(entry);
      this.characters -= text.length;
    }
  }
}

export class DiskFile implements SourceFile {
  constructor(
    readonly entry: DiskEntry,
    readonly kind: FileKind,
    private readonly cache: TextCache,
  ) {}

  get open(): false {
    return false;
  }

  get uri(): string {
    return this.entry.uri;
  }

  get stamp(): string {
    return this.entry.stamp;
  }

  get text(): string {
    return this.cache.get(this.entry).text;
  }

  get lines(): LineIndex {
    const loaded = this.cache.get(this.entry);
    return (loaded.lines ??= new LineIndex(loaded.text));
  }
}

export class OpenFile implements SourceFile {
  readonly open = true;
  readonly stamp: string;
  private lineIndex?: LineIndex;

  constructor(
    readonly uri: string,
    readonly kind: FileKind,
    readonly text: string,
    saved: DiskFile | undefined,
  ) {
    // Opening a file changes nothing, so it keeps the stamp under which its results are known.
    this.stamp = saved?.text === text ? saved.stamp : createHash('sha1').update(text).digest('base64');
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }
}
