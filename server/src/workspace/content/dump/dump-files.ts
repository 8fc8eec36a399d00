import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../../base/attempt';
import { messageOf } from '../../../base/user-error';
import type { SourceFile } from '../../../project/project';
import type { DumpIndex } from '../../../site/dump/dump-index';
import { DumpReader, type DumpPart, looksLikeSql } from '../../../site/dump/reader';
import type { ByteStore } from '../../../site/dump/row-store';
import { type DumpFiles, sourceOfDump } from '../../../site/dump/to-source';
import type { SiteSource } from '../../../site/source';
import { versionOf } from '../../disk/disk-entry';
import { nameOf, parentUri, pathOf } from '../../disk/uri';
import type { ContentFile, ReadContext, Refusal, SiteGroup } from '../content-file';
import { narrowed } from '../narrow';
import { Spool } from '../spool';
import { DumpCache } from './dump-cache';
import { sqlStreamsOf } from './dump-stream';

/** Enough to tell a dump from other SQL, and in most dumps to reach the site's name. */
const HEAD_BYTES = 512 * 1024;
const TOOL_ERROR = /^(?:(?:mysqldump|mariadb-dump)\S*: Got error|Error: )/m;
const DUMP_NAME = /dump|backup|export|site|local|database|(?<![a-z])db(?![a-z])|\.(?:gz|zip)$/i;

/** Reads the start of the file on disk. A dump is read-only, so what an editor holds of it does not count. */
export async function inspectDump({ uri }: SourceFile): Promise<ContentFile | Refusal> {
  const reader = new DumpReader(new Spool());
  const { head, isWhole } = await feed(reader, uri, 0, () => undefined, HEAD_BYTES);
  if (!looksLikeSql(head)) return refusalOf(uri, head);
  // To MySQL too, such a file is all one comment.
  if (/^--[^\n]*\rINSERT /.test(head))
    return { uri, reason: 'its lines end in CR alone. Save it with LF', foreign: false };
  const [table, second] = reader.tables;
  const { title, home, time, refusal } = reader.glance();
  // Some tools write a file for each table, and name it after the table.
  const isPart = table && !second && isNamedAfter(nameOf(uri), table.name);
  if (refusal && isWhole && !isPart) return { uri, ...refusal };
  const day = (time ?? fs.statSync(pathOf(uri)).mtimeMs) / 86_400_000;
  return { uri, kind: 'dump', title, home, day, group: isPart ? parentUri(uri) : uri, read: readDump };
}

/** A dump that failed leaves nothing in its file, or only its error. */
function refusalOf(uri: string, head: string): Refusal {
  if (TOOL_ERROR.test(head)) return { uri, reason: 'it holds the error of a dump that failed', foreign: false };
  if (head.trim() === '') return { uri, reason: 'it is empty', foreign: !DUMP_NAME.test(nameOf(uri)) };
  return { uri, reason: 'it is not a SQL dump', foreign: true };
}

function isNamedAfter(file: string, table: string): boolean {
  return file.toLowerCase().includes(table.toLowerCase().replace(/^[^_]*_/, ''));
}

async function readDump(group: SiteGroup, context: ReadContext): Promise<SiteSource[] | Refusal> {
  // A table's definition may be in a file of its own, which then sorts first: `wp_posts-schema.sql`, `wp_posts.0.sql`.
  const uris = group.map(({ uri }) => uri).sort() as [string, ...string[]];
  try {
    const stats = uris.map((uri) => fs.statSync(pathOf(uri)));
    const stamp = JSON.stringify([context.prefix, uris, stats.map((one) => versionOf(one).stamp)]);
    const files = { uris, stamp, time: Math.max(...stats.map(({ mtimeMs }) => Math.round(mtimeMs))) };
    const { folder, build, isUsed } = context.cache ?? {};
    const cache = folder ? new DumpCache(path.join(folder, 'dumps'), group[0].group, `${build}${stamp}`) : undefined;
    const saved = isUsed ? cache?.load() : undefined;
    const sizes = stats.map(({ size }) => size);
    return (
      (saved && attempt(() => resultOf(saved.index, saved.store, files))) ??
      (await readAnew(files, sizes, cache, context))
    );
  } catch (error) {
    return { uri: uris[0], reason: messageOf(error), foreign: false };
  }
}

async function readAnew(
  files: DumpFiles,
  sizes: readonly number[],
  cache: DumpCache | undefined,
  { prefix, onProgress }: ReadContext,
): Promise<SiteSource[] | Refusal> {
  const entry = attempt(() => cache?.create());
  const store = entry?.store ?? new Spool();
  const total = sizes.reduce((sum, size) => sum + size, 1);
  try {
    const reader = new DumpReader(store);
    let done = 0;
    for (const [at, uri] of files.uris.entries()) {
      await feed(reader, uri, at, (position) => onProgress(uri, (done + position) / total));
      done += sizes[at]!;
    }
    const index = await reader.finish(prefix);
    attempt(() => entry?.keep(index));
    return resultOf(index, store, files);
  } finally {
    entry?.discard();
  }
}

function resultOf(index: DumpIndex, store: ByteStore, files: DumpFiles): SiteSource[] | Refusal {
  return 'refusal' in index ? { uri: files.uris[0], ...index.refusal } : [sourceOfDump(index, store, files)];
}

/** Gives a file to the reader, or its first `limit` bytes of SQL. Throws when none of it can be read. */
async function feed(
  reader: DumpReader,
  uri: string,
  file: number,
  onRead: (position: number) => void,
  limit = Infinity,
): Promise<{ head: string; isWhole: boolean }> {
  let head = '';
  let size = 0;
  for await (const stream of sqlStreamsOf(pathOf(uri), onRead)) {
    let part: DumpPart | undefined;
    let redirected = false;
    let cause: string | undefined;
    for await (const chunk of untilFailure(
      narrowed(stream, () => (redirected = true)),
      (why) => (cause = why),
    )) {
      (part ??= reader.open(file, redirected)).write(chunk);
      if (size < HEAD_BYTES) head += chunk.toString('latin1');
      if ((size += chunk.length) >= limit) return { head, isWhole: false };
    }
    if (cause && size === 0) throw new Error(cause);
    part?.end(cause);
  }
  return { head, isWhole: true };
}

/** A stream that breaks off is a cut-off dump, while a failure to store its rows is not. */
async function* untilFailure(chunks: AsyncIterable<Buffer>, onFailure: (cause: string) => void): AsyncIterable<Buffer> {
  try {
    yield* chunks;
  } catch (error) {
    onFailure(messageOf(error));
  }
}
