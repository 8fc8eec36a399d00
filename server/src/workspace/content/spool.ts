import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY_BYTES = 16 * 1024 * 1024;

const openFiles = new FinalizationRegistry<number>(closeSync);

/** Keeps a stream so that parts of it can be read again: in memory while it is small, else on disk. */
export class Spool {
  private chunks: Buffer[] | undefined = [];
  private size = 0;
  private descriptor?: number;

  /** `path` is a file that holds the same bytes, which saves making a copy. */
  constructor(private readonly path?: string) {}

  append(chunk: Buffer): void {
    this.size += chunk.length;
    if (!this.chunks) return this.spill(chunk);
    this.chunks.push(chunk);
    if (this.size <= MEMORY_BYTES) return;
    for (const held of this.chunks) this.spill(held);
    this.chunks = undefined;
  }

  /** Gives zeros for what a file no longer has. Its change is about to replace the site anyway. */
  read(offset: number, length: number): Buffer {
    if (this.chunks) {
      if (this.chunks.length !== 1) this.chunks = [Buffer.concat(this.chunks)];
      return this.chunks[0]!.subarray(offset, offset + length);
    }
    const bytes = Buffer.alloc(length);
    let descriptor: number | undefined;
    try {
      descriptor = this.descriptor ?? openSync(this.path!, 'r');
      readSync(descriptor, bytes, 0, length, offset);
    } catch {
      bytes.fill(0);
    }
    if (descriptor !== undefined && descriptor !== this.descriptor) closeSync(descriptor);
    return bytes;
  }

  private spill(chunk: Buffer): void {
    if (this.path !== undefined) return;
    if (this.descriptor === undefined) {
      // Unlinked at once, so that no copy of private content outlives the process.
      const temporary = join(tmpdir(), `signpost-${randomUUID()}`);
      this.descriptor = openSync(temporary, 'wx+', 0o600);
      openFiles.register(this, this.descriptor);
      unlinkSync(temporary);
    }
    writeFileSync(this.descriptor, chunk);
  }
}
