import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UserError } from '../../../base/user-error';
import { hasLocalName } from '../../../network/local-name';
import type { Reply, Transport } from '../../../network/transport';
import { plural } from '../../../text/plural';
import { assertSameSite, isWeb } from './address';
import { NeedsConsent } from './consent';

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

export interface Connection {
  readonly site: URL;
  readonly credentials?: Credentials;
  /** Lets the password go unencrypted to a host that resolves to this machine. */
  readonly allowHttp?: boolean;
  readonly transport: Transport;
  readonly timeoutSeconds: number;
  readonly signal: AbortSignal;
  report(message: string, percentage?: number): void;
}

const MAX_REDIRECTS = 5;
const MAX_ATTEMPTS = 4;
const MAX_WAIT_SECONDS = 120;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const TRANSIENT = new Set([429, 502, 503, 504]);
const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(?:VERIFY_LEAF|GET_ISSUER)|CERT_UNTRUSTED/;

/** Follows redirects, and judges each address before the password goes to it. */
export async function get(connection: Connection, start: URL): Promise<Reply> {
  let url = start;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (!isWeb(url)) throw new UserError(`${start.host} redirects to an address that is not a web page.`);
    const reply = await getPatiently(connection, url);
    const location = REDIRECTS.has(reply.status) && reply.headers.location;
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
    if (reply.status === 407)
      throw new UserError(`The proxy for ${url.host} wants a user name and password (HTTP 407).`);
    if (!TRANSIENT.has(reply.status)) return reply;
    const seconds = retryAfter(reply) ?? 2 ** (attempt - 1);
    const state = `${url.host} is ${reply.status === 429 ? 'limiting requests' : 'unavailable'} (HTTP ${reply.status})`;
    if (seconds > MAX_WAIT_SECONDS)
      throw new UserError(`${state} and asks for a wait of ${plural(seconds, 'second')}.`);
    if (attempt === MAX_ATTEMPTS) throw new UserError(`${state} after ${MAX_ATTEMPTS} tries. Pull again later.`);
    connection.report(`${state}; trying again in ${plural(seconds, 'second')}`);
    await sleep(seconds * 1000, undefined, { signal: connection.signal });
  }
}

/** Undefined when it timed out. */
async function getOnce(connection: Connection, url: URL): Promise<Reply | undefined> {
  const { transport, timeoutSeconds, signal } = connection;
  const headers = {
    Accept: 'application/json',
    'User-Agent': 'wp-signpost',
    ...(await authorization(connection, url)),
  };
  signal.throwIfAborted();
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(abort, timeoutSeconds * 1000);
  signal.addEventListener('abort', abort);
  try {
    return await transport.send(url, headers, request.signal);
  } catch (error) {
    signal.throwIfAborted();
    if (request.signal.aborted) return undefined;
    throw error instanceof UserError ? error : new UserError(`Could not read from ${url.host}: ${failureOf(error)}.`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

async function authorization(
  { site, credentials, allowHttp, transport }: Connection,
  url: URL,
): Promise<{ Authorization?: string }> {
  if (!credentials) return {};
  assertSameSite(site, url);
  if (url.protocol === 'http:' && !hasLocalName(url)) {
    const refusal = `The application password is not sent to ${url.host} unencrypted`;
    if (!(await transport.isLoopback(url))) throw new UserError(`${refusal}. Use https://.`);
    if (!allowHttp) throw new NeedsConsent(`${refusal} unasked, though that name leads to this machine.`, 'allowHttp');
  }
  return { Authorization: `Basic ${Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64')}` };
}

function failureOf(error: unknown): string {
  const { code = '' } = error as { code?: string };
  if (!UNTRUSTED.test(code)) return messageOf(error) || code || 'the connection failed';
  return (
    `this system does not trust its certificate (${messageOf(error)}). For a local site, press Trust beside SSL in ` +
    'Local, or run "herd secure", "valet secure" or, for DDEV, "mkcert -install". Or start Signpost with the ' +
    'certificate’s file in NODE_EXTRA_CA_CERTS'
  );
}

/** `Retry-After` is a number of seconds or a date. */
function retryAfter({ headers }: Reply): number | undefined {
  const value = headers['retry-after']?.trim() ?? '';
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}
