import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../../base/attempt';
import type { DumpIndex } from '../../../site/dump/dump-index';
import type { ByteStore } from '../../../site/dump/row-store';
import { dropAbandoned } from '../../code/cache-file';

const TRAILER_BYTES = 6;

const openFiles = new FinalizationRegistry<number>(fs.closeSync);

const digestOf = (text: string): string => createHash('sha1').update(text).digest('hex');

/** An open file stays readable when another window replaces it. */
class FileStore implements ByteStore {
  size: number;

  constructor(readonly descriptor: number) {
    this.size = fs.fstatSync(descriptor).size;
    openFiles.register(this, descriptor);
  }

  append(bytes: Buffer): void {
    // By position: Windows cannot truncate a file that is open for appending.
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, this.size + done);
    }
    this.size += bytes.length;
  }

  read(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - offset)));
    return bytes.subarray(0, fs.readSync(this.descriptor, bytes, 0, bytes.length, offset));
  }
}

/** What was read of one dump: its rows, then its index as JSON, then where that starts. It is disposable. */
export class DumpCache {
  private readonly subject: string;
  private readonly file: string;

  /** `version` names the dump's state and the code that reads it. Only the last version of a subject is kept. */
  constructor(
    private readonly folder: string,
    subject: string,
    version: string,
  ) {
    this.subject = digestOf(subject);
    this.file = path.join(folder, `${this.subject}-${digestOf(version)}`);
  }

  load(): { store: ByteStore; index: DumpIndex } | undefined {
    return attempt(() => {
      const store = new FileStore(fs.openSync(this.file, 'r'));
      const end = store.size - TRAILER_BYTES;
      const start = store.read(end, TRAILER_BYTES).readUIntLE(0, TRAILER_BYTES);
      const index = JSON.parse(store.read(start, end - start).toString()) as DumpIndex;
      attempt(() => fs.utimesSync(this.file, new Date(), new Date()));
      return { store, index };
    });
  }

  /** Written aside, and renamed by `keep`, so that another window never reads a part. Throws when the disk refuses. */
  create(): { store: ByteStore; keep(index: DumpIndex): void; discard(): void } {
    const aside = path.join(this.folder, randomUUID());
    fs.mkdirSync(this.folder, { recursive: true });
    const store = new FileStore(fs.openSync(aside, 'wx+', 0o600));
    return {
      store,
      keep: (index) => {
        // What is no site is remembered without its rows.
        if ('refusal' in index) fs.ftruncateSync(store.descriptor, (store.size = 0));
        const trailer = Buffer.alloc(TRAILER_BYTES);
        trailer.writeUIntLE(store.size, 0, TRAILER_BYTES);
        store.append(Buffer.concat([Buffer.from(JSON.stringify(index)), trailer]));
        for (const name of fs.readdirSync(this.folder)) {
          if (name.startsWith(this.subject)) attempt(() => fs.rmSync(path.join(this.folder, name)));
        }
        fs.renameSync(aside, this.file);
        dropAbandoned(this.folder);
      },
      discard: () => attempt(() => fs.rmSync(aside)),
    };
  }
}
