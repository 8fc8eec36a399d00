import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UserError } from '../../../base/user-error';
import { plural } from '../../../text/plural';
import { assertMayReceivePassword, isWeb } from './address';

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

export interface Connection {
  readonly site: URL;
  readonly credentials?: Credentials;
  readonly timeoutSeconds: number;
  readonly signal: AbortSignal;
  report(message: string, percentage?: number): void;
}

export interface Reply {
  /** After any redirects. */
  readonly url: URL;
  readonly status: number;
  readonly headers: Headers;
  readonly body: string;
}

const MAX_REDIRECTS = 5;
const MAX_ATTEMPTS = 4;
const MAX_WAIT_SECONDS = 120;
const MAX_BODY_BYTES = 256 * 1024 * 1024;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const TRANSIENT = new Set([429, 502, 503, 504]);

/** Redirects are followed here, not by `fetch`, so that each address is judged before the password goes to it. */
export async function get(connection: Connection, start: URL): Promise<Reply> {
  let url = start;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (!isWeb(url)) throw new UserError(`${start.host} redirects to an address that is not a web page.`);
    const reply = await getPatiently(connection, url);
    const location = REDIRECTS.has(reply.status) && reply.headers.get('location');
    if (!location || !URL.canParse(location, url.href)) return reply;
    url = new URL(location, url);
  }
  throw new UserError(`${start.host} redirects more than ${MAX_REDIRECTS} times.`);
}

async function getPatiently(connection: Connection, url: URL): Promise<Reply> {
  for (let attempt = 1; ; attempt++) {
    // A slow page is often quick the second time, once the site has cached it.
    const reply = (await getOnce(connection, url)) ?? (await getOnce(connection, url));
    if (!reply) {
      throw new UserError(
        `${url.host} timed out: no answer within ${plural(connection.timeoutSeconds, 'second')}, twice.`,
      );
    }
    if (!TRANSIENT.has(reply.status)) return reply;
    const seconds = retryAfter(reply.headers) ?? 2 ** (attempt - 1);
    const state = `${url.host} is ${reply.status === 429 ? 'limiting requests' : 'unavailable'} (HTTP ${reply.status})`;
    if (seconds > MAX_WAIT_SECONDS)
      throw new UserError(`${state} and asks for a wait of ${plural(seconds, 'second')}.`);
    if (attempt === MAX_ATTEMPTS) throw new UserError(`${state} after ${MAX_ATTEMPTS} tries. Pull again later.`);
    connection.report(`${state}; trying again in ${plural(seconds, 'second')}`);
    await sleep(seconds * 1000, undefined, { signal: connection.signal });
  }
}

/** Undefined when it timed out. */
async function getOnce(
  { site, credentials, timeoutSeconds, signal }: Connection,
  url: URL,
): Promise<Reply | undefined> {
  signal.throwIfAborted();
  const headers = new Headers({ Accept: 'application/json', 'User-Agent': 'wp-signpost' });
  if (credentials) {
    assertMayReceivePassword(site, url);
    headers.set(
      'Authorization',
      `Basic ${Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64')}`,
    );
  }
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(abort, timeoutSeconds * 1000);
  signal.addEventListener('abort', abort);
  try {
    const response = await fetch(url, { headers, redirect: 'manual', signal: request.signal });
    return { url, status: response.status, headers: response.headers, body: await bodyOf(response) };
  } catch (error) {
    signal.throwIfAborted();
    if (request.signal.aborted) return undefined;
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    throw new UserError(`Could not read from ${url.host}: ${messageOf(cause) || 'the connection failed'}.`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

async function bodyOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) throw new Error('its answer is too large');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** `Retry-After` is a number of seconds or a date. */
function retryAfter(headers: Headers): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}
