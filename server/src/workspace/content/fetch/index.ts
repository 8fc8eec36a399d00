import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import * as z from 'zod/mini';
import { attempt } from '../../../base/attempt';
import { messageOf, UserError } from '../../../base/user-error';
import type { DumpSource, FetchResult, Params, Result } from '../../../protocol';
import { DumpReader } from '../../../site/dump/reader';
import { sqlOf } from '../../../site/dump/sql/writer';
import { sourceOfDump } from '../../../site/dump/to-source';
import { FETCHED_DUMP } from '../../../site/formats';
import type { SiteSource } from '../../../site/source';
import { plainText } from '../../../site/titles';
import { pathOf, uriOf } from '../../disk/uri';
import { fetchedDumpFolder } from '../outside-folders';
import { Spool } from '../spool';
import { dumpFromCommand } from './command';
import { dumpFromConnection } from './connection';
import { type Offer, offersIn, siteFolders, tablePrefixIn } from './sources';

export const OWN_COMMAND = 'command';

const LAST_SOURCE_FILE = 'source.json';
const lastSourceSchema = z.object({ version: z.literal(1), id: z.string(), target: z.string() });
const MEGABYTE = 1024 * 1024;

/** The workspace that a dump is for. `root` is a URI. */
export interface FetchPlace {
  readonly root: string;
  readonly cacheFolder: string;
}

export interface FetchContext {
  readonly signal: AbortSignal;
  report(message: string): void;
}

/** The one that was used last comes first. Reads files, and starts nothing. */
export function dumpSources(place: FetchPlace): Result<'signpost/dumpSources'> {
  const { offers, problems } = offersIn(siteFolders(place.root));
  const last = attempt(() =>
    lastSourceSchema.parse(JSON.parse(fs.readFileSync(fileOf(place, LAST_SOURCE_FILE), 'utf8'))),
  );
  const sources: DumpSource[] = [...offers, ...(last?.id === OWN_COMMAND ? [ownCommand(last.target, place)] : [])].map(
    ({ id, label, kind, target }) => ({ id, label, kind, target, usedLast: id === last?.id && target === last.target }),
  );
  return { sources: sources.sort((a, b) => Number(b.usedLast) - Number(a.usedLast)), problems };
}

/** Gets the database, and keeps it without its private data. The last dump stays until this one is whole. */
export async function fetchDump(
  { id, target }: Params<'signpost/fetchDump'>,
  place: FetchPlace,
  context: FetchContext,
): Promise<FetchResult> {
  const folders = siteFolders(place.root);
  const offer = id === OWN_COMMAND ? ownCommand(target, place) : offersIn(folders).offers.find((one) => one.id === id);
  if (offer?.target !== target) throw new UserError(`The workspace's files no longer lead to ${target}. Choose again.`);
  const file = fileOf(place, FETCHED_DUMP);
  const source = await read(offer, uriOf(file), tablePrefixIn(folders), context);
  context.report('Saving');
  await replace(file, source, context.signal);
  fs.writeFileSync(fileOf(place, LAST_SOURCE_FILE), JSON.stringify({ version: 1, id, target }), { mode: 0o600 });
  const { uri, title, home, posts, database } = source;
  const pages = posts.filter((post) => post.type === 'page').length;
  return { uri, title: plainText(title), home, tables: database!.tables.size, pages, posts: posts.length - pages };
}

async function read(offer: Offer, uri: string, prefix: string | undefined, context: FetchContext): Promise<SiteSource> {
  const { signal, report } = context;
  signal.throwIfAborted();
  const chunks =
    offer.kind === 'command'
      ? dumpFromCommand(offer.target, offer.folder, signal)
      : dumpFromConnection(offer.connection, signal);
  const time = Date.now();
  const store = new Spool();
  const reader = new DumpReader(store);
  const part = reader.open(0, false);
  let size = 0;
  try {
    for await (const chunk of chunks) {
      part.write(chunk);
      const before = Math.floor(size / MEGABYTE);
      if (Math.floor((size += chunk.length) / MEGABYTE) > before) report(`${Math.floor(size / MEGABYTE)} MB read`);
    }
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof UserError ? error : new UserError(`The dump could not be read: ${messageOf(error)}.`);
  }
  part.end();
  const index = await reader.finish(prefix);
  const refusal = (reason: string): UserError =>
    new UserError(`What came from ${offer.target} was not kept: ${reason}.`);
  if (size === 0)
    throw refusal(offer.kind === 'command' ? 'it printed nothing' : `it has no table named ${prefix ?? ''}*`);
  if (index.problems[0]) throw refusal(`it is damaged or cut off at line ${index.problems[0].line + 1}`);
  if ('refusal' in index) throw refusal(index.refusal.reason);
  return sourceOfDump({ ...index, time }, store, { uris: [uri], stamp: '', time });
}

async function replace(file: string, { database }: SiteSource, signal: AbortSignal): Promise<void> {
  const aside = `${file}.${randomUUID()}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const output = fs.createWriteStream(aside, { mode: 0o600, flush: true });
    await pipeline(batched(sqlOf(database!)), createGzip({ level: 1 }), output, { signal });
    fs.renameSync(aside, file);
  } catch (error) {
    attempt(() => fs.rmSync(aside));
    signal.throwIfAborted();
    throw new UserError(`Could not write ${file}: ${messageOf(error)}`);
  }
}

/** Each write to a gzip stream is a trip to another thread. */
function* batched(texts: Iterable<string>): Iterable<string> {
  let batch = '';
  for (const text of texts) {
    if ((batch += text).length < MEGABYTE / 16) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

function ownCommand(target: string, { root }: FetchPlace): Offer {
  return { id: OWN_COMMAND, label: 'Your command', kind: 'command', target, folder: pathOf(root) };
}

function fileOf({ cacheFolder, root }: FetchPlace, name: string): string {
  return path.join(fetchedDumpFolder(cacheFolder, root), name);
}
