import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import { attempt } from '../base/attempt';
import { UserError, messageOf } from '../base/user-error';
import type { Transport } from '../network/transport';

const VERSION = /^\d+\.\d+(\.\d+)?(-(beta|RC)\d+)?$/;
const LARGEST_DOWNLOAD = 200 * 2 ** 20;
const MOST_REDIRECTS = 5;
const STALL_SECONDS = 30;

export interface Release {
  readonly version: string;
  /** Its zip. */
  readonly file: string;
}

export interface Download {
  readonly transport: Transport;
  readonly signal: AbortSignal;
  report(message: string, percentage?: number): void;
}

/** `latest`, or a version of WordPress. */
export function isReleaseName(name: string): boolean {
  return name === 'latest' || VERSION.test(name);
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => text.split('.').map((part) => Number.parseInt(part, 10) || 0));
  return [0, 1, 2].map((index) => (left![index] ?? 0) - (right![index] ?? 0)).find(Boolean) ?? 0;
}

/** The releases of WordPress in the cache. Only `download` uses the network. */
export class Releases {
  private readonly folder: string;

  constructor(cacheFolder: string) {
    this.folder = path.join(cacheFolder, 'engine', 'releases');
  }

  /** `latest` is the newest that has been downloaded, betas aside. */
  find(name: string): Release | undefined {
    const names = attempt(() => fs.readdirSync(this.folder)) ?? [];
    const versions = names.flatMap((file) => /^wordpress-(.+)\.zip$/.exec(file)?.[1] ?? []);
    const matches = (version: string) => (name === 'latest' ? !version.includes('-') : version === published(name));
    const version = versions.filter(matches).sort(compareVersions).at(-1);
    return version === undefined ? undefined : { version, file: this.fileOf(version) };
  }

  /** Nothing is kept unless it has the checksum that wordpress.org publishes. */
  async download(name: string, download: Download): Promise<Release> {
    if (!isReleaseName(name)) throw new UserError(`"${name}" is not a version of WordPress, such as 6.8.1, or latest.`);
    const mirror = process.env.SIGNPOST_WORDPRESS_MIRROR?.replace(/\/+$/, '');
    const version =
      name === 'latest' ? await latestAt(mirror ?? 'https://api.wordpress.org', download) : published(name);
    const url = `${mirror ?? 'https://wordpress.org'}/wordpress-${version}.zip`;
    const expected = /^[\da-f]{40}\b/.exec(String(await get(`${url}.sha1`, download)))?.[0];
    if (!expected) throw new UserError(`${url}.sha1 is not a checksum.`);
    const file = this.fileOf(version);
    const kept = attempt(() => fs.readFileSync(file));
    if (kept && checksumOf(kept) === expected) return { version, file };

    const zip = await get(url, download, `WordPress ${version}`);
    if (checksumOf(zip) !== expected) throw new UserError(`${url} does not have its checksum, so it was not kept.`);
    const draft = `${file}.${randomUUID()}`;
    try {
      await fs.promises.mkdir(this.folder, { recursive: true });
      await fs.promises.writeFile(draft, zip, { flush: true });
      await fs.promises.rename(draft, file);
    } catch (error) {
      attempt(() => fs.rmSync(draft));
      throw new UserError(`Could not write ${file}: ${messageOf(error)}`);
    }
    return { version, file };
  }

  private fileOf(version: string): string {
    return path.join(this.folder, `wordpress-${version}.zip`);
  }
}

/** The first release of 6.8 is 6.8, not 6.8.0. */
function published(version: string): string {
  return version.replace(/^(\d+\.\d+)\.0$/, '$1');
}

function checksumOf(bytes: Uint8Array): string {
  return createHash('sha1').update(bytes).digest('hex');
}

async function latestAt(api: string, download: Download): Promise<string> {
  const url = `${api}/core/version-check/1.7/`;
  const body = String(await get(url, download));
  const version = attempt(() => (JSON.parse(body) as { offers: { version: unknown }[] }).offers[0]!.version);
  if (typeof version === 'string' && VERSION.test(version)) return version;
  throw new UserError(`${url} does not name the latest WordPress.`);
}

/** With a `title`, reports its progress. */
async function get(url: string, { transport, signal, report }: Download, title?: string): Promise<Buffer> {
  const stalled = new AbortController();
  const timer = setTimeout(
    () => stalled.abort(new Error(`no answer for ${STALL_SECONDS} seconds`)),
    STALL_SECONDS * 1000,
  );
  try {
    const response = await open(new URL(url), transport, AbortSignal.any([signal, stalled.signal]));
    const length = Number(response.headers['content-length']);
    const chunks: Uint8Array[] = [];
    let size = 0;
    let reported: number | undefined = -1;
    for await (const chunk of response as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > LARGEST_DOWNLOAD) throw new Error('it is too large');
      chunks.push(chunk);
      timer.refresh();
      const percentage = length > 0 ? Math.floor((100 * size) / length) : undefined;
      if (title && percentage !== reported) report(title, (reported = percentage));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    signal.throwIfAborted();
    const cause: unknown = stalled.signal.reason ?? error;
    throw new UserError(`Could not download ${url}: ${messageOf(cause) || 'the connection failed'}.`);
  } finally {
    clearTimeout(timer);
  }
}

/** Follows redirects, and throws unless they end in the file. */
async function open(start: URL, transport: Transport, signal: AbortSignal): Promise<IncomingMessage> {
  let url = start;
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const response = await transport.open(url, { 'User-Agent': 'wp-signpost' }, signal);
    const { statusCode: status = 0, headers } = response;
    if (status === 200) return response;
    response.destroy();
    if (status < 300 || status >= 400 || !headers.location)
      throw new Error(status === 404 ? 'there is no such release' : `HTTP ${status}`);
    url = new URL(headers.location, url);
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}
