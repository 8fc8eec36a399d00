import type { FileEntry } from './disk';

const PAGE_SIZE = 16 * 1024;
const BLANK = new Uint8Array(PAGE_SIZE);

export interface FileState {
  /** One that is absent or short goes on in zeros. */
  readonly pages: readonly (Uint8Array | undefined)[];
  readonly size: number;
  readonly modified: number;
}

/**
 * A file that PHP may write. It shares each page with its source and its snapshots until that page is written,
 * so a request that changes one option does not copy the database.
 */
export class WritableFile implements FileEntry {
  readonly kind = 'file';
  size: number;
  modified: number;
  private pages: (Uint8Array | undefined)[];
  private readonly unshared = new Set<number>();

  constructor(
    from: FileEntry,
    private readonly reserve: (bytes: number) => void,
  ) {
    const bytes = from.read();
    this.pages = Array.from({ length: Math.ceil(bytes.length / PAGE_SIZE) }, (_, index) =>
      bytes.subarray(index * PAGE_SIZE, (index + 1) * PAGE_SIZE),
    );
    this.size = bytes.length;
    this.modified = from.modified;
  }

  read(): Uint8Array {
    const bytes = new Uint8Array(this.size);
    this.readInto(bytes, 0);
    return bytes;
  }

  /** Returns how many bytes there were. */
  readInto(target: Uint8Array, position: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    eachPage(position, length, (index, from, to, done) => {
      const piece = (this.pages[index] ?? BLANK).subarray(from, to);
      target.set(piece, done);
      target.fill(0, done + piece.length, done + to - from);
    });
    return length;
  }

  write(chunk: Uint8Array, position: number): void {
    this.resize(Math.max(this.size, position + chunk.length));
    eachPage(position, chunk.length, (index, from, to, done) =>
      this.ownPage(index).set(chunk.subarray(done, done + to - from), from),
    );
  }

  resize(size: number): void {
    if (size > this.size) this.reserve(size - this.size);
    if (size < this.size) {
      const last = Math.floor(size / PAGE_SIZE);
      this.ownPage(last).fill(0, size % PAGE_SIZE);
      this.pages.length = last + 1;
    }
    this.size = size;
    this.modified = Date.now();
  }

  freeze(): FileState {
    this.unshared.clear();
    return { pages: [...this.pages], size: this.size, modified: this.modified };
  }

  reset({ pages, size, modified }: FileState): void {
    this.unshared.clear();
    this.pages = [...pages];
    this.size = size;
    this.modified = modified;
  }

  private ownPage(index: number): Uint8Array {
    const page = this.pages[index];
    if (page && this.unshared.has(index)) return page;
    const copy = new Uint8Array(PAGE_SIZE);
    if (page) copy.set(page);
    this.unshared.add(index);
    return (this.pages[index] = copy);
  }
}

/** Visits the part of each page that a stretch covers, with the count of bytes before it. */
function eachPage(
  position: number,
  length: number,
  visit: (index: number, from: number, to: number, done: number) => void,
): void {
  for (let done = 0; done < length;) {
    const from = (position + done) % PAGE_SIZE;
    const to = Math.min(PAGE_SIZE, from + length - done);
    visit(Math.floor((position + done) / PAGE_SIZE), from, to, done);
    done += to - from;
  }
}
