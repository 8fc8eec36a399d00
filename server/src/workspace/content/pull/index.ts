import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { URI } from 'vscode-uri';
import { attempt } from '../../../base/attempt';
import { messageOf, UserError } from '../../../base/user-error';
import type { PullParams, PullResult } from '../../../protocol';
import { SNAPSHOT_SUFFIX, SNAPSHOT_VERSION, type Snapshot, snapshotSchema } from '../../../site/snapshot/format';
import { siteAddress } from './address';
import { NeedsConsent } from './consent';
import { Gaps } from './gaps';
import type { Connection } from './http';
import { readSite } from './site-puller';
import { Transport } from '../../../network/transport';

const DEFAULT_TIMEOUT_SECONDS = 30;

export interface PullOptions extends PullParams, Pick<Connection, 'signal' | 'report'> {
  /** Where the snapshot goes, under a name made from the address. */
  readonly folder: string;
  /** The snapshot's path instead. */
  readonly file?: string;
  readonly timeoutSeconds?: number;
}

/** Reads a site through its REST API into a snapshot. The old file stays as it is until the new one is whole. */
export async function pullSite(options: PullOptions): Promise<PullResult> {
  const site = siteAddress(options.url);
  const file = options.file ?? join(options.folder, snapshotName(site));
  const old = await snapshotIn(file);
  const gaps = new Gaps();
  const timeoutSeconds = options.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS;
  const snapshot = await readSite({ ...options, site, timeoutSeconds, transport: new Transport(options) }, gaps);
  options.signal.throwIfAborted();
  const losses = old && !options.allowPartial ? gaps.lossesAgainst(old) : [];
  if (losses.length > 0) {
    const message = `${basename(file)} was kept, since it has what this pull lacks. ${losses.join(' ')}`;
    throw new NeedsConsent(message, 'allowPartial');
  }
  await replace(file, snapshot);
  const { home, terms, menus, missing } = snapshot;
  const posts = snapshot.posts.filter(({ type }) => !type.startsWith('wp_'));
  const pages = posts.filter(({ type }) => type === 'page').length;
  const counts = { pages, posts: posts.length - pages, terms: terms.length, menus: menus.length };
  return { uri: URI.file(file).toString(), home, ...counts, missing };
}

function snapshotName({ host, pathname }: URL): string {
  return `${host}${pathname}`.replace(/[^\w.]+/g, '-').replace(/^-|-$/g, '') + SNAPSHOT_SUFFIX;
}

/** The one that is to be replaced, if it can be read. Throws when the file must not be. */
async function snapshotIn(file: string): Promise<Snapshot | undefined> {
  if (!file.toLowerCase().endsWith(SNAPSHOT_SUFFIX)) {
    throw new UserError(`A snapshot's name ends in ${SNAPSHOT_SUFFIX}, and ${basename(file)} does not.`);
  }
  const old = await readFile(file, 'utf8').catch(() => '');
  const version = Number(/"version":\s*(\d+)/.exec(old)?.[1]);
  if (version > SNAPSHOT_VERSION) {
    throw new UserError(
      `${basename(file)} is a version ${version} snapshot, and this Signpost writes version ${SNAPSHOT_VERSION}. ` +
        'Update Signpost, or delete the file first.',
    );
  }
  return attempt(() => snapshotSchema.parse(JSON.parse(old.trim())));
}

async function replace(file: string, snapshot: Snapshot): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(draft, `${JSON.stringify(snapshot, undefined, 2)}\n`, { flush: true });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new UserError(`Could not write ${file}: ${messageOf(error)}`);
  }
}
