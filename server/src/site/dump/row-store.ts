import { isUtf8 } from 'node:buffer';
import type { Cell } from '../database';
import type { RawCell } from './sql/scanner';

/** Where a dump's rows are kept once it has been read. */
export interface ByteStore {
  append(bytes: Buffer): void;
  read(offset: number, length: number): Buffer;
}

/** A stretch of the store that holds rows of one table, all from the file with this index. */
export type Extent = [start: number, end: number, file: number];

// A row is its size, its line in the dump, and each cell's length and bytes.
const HEADER_BYTES = 8;
const NULL_LENGTH = 0xffffffff;
const WRITE_BYTES = 256 * 1024;

export class RowWriter {
  private buffer = Buffer.allocUnsafe(WRITE_BYTES);
  private used = 0;
  private flushed = 0;

  constructor(private readonly store: ByteStore) {}

  /** Adds a row to the table that has these extents. */
  write(extents: Extent[], cells: readonly RawCell[], line = 0, file = 0): void {
    const size = cells.reduce((sum, cell) => sum + 4 + (cell?.length ?? 0), HEADER_BYTES);
    if (this.used + size > this.buffer.length) this.flush(size);
    const start = this.flushed + this.used;
    const { buffer } = this;
    let at = buffer.writeUInt32LE(line, buffer.writeUInt32LE(size, this.used));
    for (const cell of cells) {
      at = buffer.writeUInt32LE(cell?.length ?? NULL_LENGTH, at);
      if (cell) at += buffer.write(cell, at, 'latin1');
    }
    this.used = at;
    const last = extents.at(-1);
    if (last?.[1] === start && last[2] === file) last[1] += size;
    else extents.push([start, start + size, file]);
  }

  /** Rows can be read only after this. */
  flush(room = 0): void {
    if (this.used > 0) this.store.append(this.buffer.subarray(0, this.used));
    this.flushed += this.used;
    this.used = 0;
    this.buffer = Buffer.allocUnsafe(Math.max(room, WRITE_BYTES));
  }
}

/** A row in the store. A cell is decoded when it is asked for. */
export class StoredRow {
  private readonly starts: number[] = [];

  constructor(
    readonly offset: number,
    private readonly bytes: Buffer,
  ) {
    for (let at = HEADER_BYTES; at < bytes.length;) {
      const length = bytes.readUInt32LE(at);
      this.starts.push(at);
      at += 4 + (length === NULL_LENGTH ? 0 : length);
    }
  }

  get size(): number {
    return this.bytes.length;
  }

  get line(): number {
    return this.bytes.readUInt32LE(4);
  }

  /** Empty for NULL, and for a column that the table lacks. With `latin1`, it has one character for each byte. */
  text(column: number, encoding: 'utf8' | 'latin1' = 'utf8'): string {
    const start = this.starts[column];
    return start === undefined ? '' : this.bytes.toString(encoding, start + 4, this.starts[column + 1]);
  }

  cells(): Cell[] {
    return this.starts.map((start, column) => {
      if (this.bytes.readUInt32LE(start) === NULL_LENGTH) return null;
      const text = this.text(column);
      if (!text.includes('\ufffd')) return text;
      const bytes = this.bytes.subarray(start + 4, this.starts[column + 1]);
      return isUtf8(bytes) ? text : Uint8Array.from(bytes);
    });
  }
}

/** Reads rows through a window, so that those which lie together cost one read. */
export class RowReader {
  private window: Buffer = Buffer.alloc(0);
  private start = 0;

  constructor(
    private readonly store: ByteStore,
    private readonly windowBytes = 4096,
  ) {}

  at(offset: number): StoredRow {
    const size = this.bytesAt(offset, 4).readUInt32LE();
    if (size < HEADER_BYTES) throw new Error('The cached copy of the dump is damaged.');
    return new StoredRow(offset, this.bytesAt(offset, size));
  }

  private bytesAt(offset: number, length: number): Buffer {
    if (offset < this.start || offset + length > this.start + this.window.length) {
      this.window = this.store.read(offset, Math.max(length, this.windowBytes));
      this.start = offset;
    }
    return this.window.subarray(offset - this.start, offset - this.start + length);
  }
}

export function* rowsIn(store: ByteStore, extents: readonly Extent[]): Iterable<StoredRow> {
  const reader = new RowReader(store, 64 * 1024);
  for (const [start, end] of extents) {
    for (let offset = start; offset < end;) {
      const row = reader.at(offset);
      offset += row.size;
      yield row;
    }
  }
}
