import dns from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { ProxySettings } from '../protocol';
import { trustedCertificates } from './certificates';
import { hasLocalName } from './local-name';
import { proxyFor } from './proxy';

export interface Reply {
  /** After any redirects. */
  readonly url: URL;
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly body: string;
}

const MAX_BODY_BYTES = 256 * 1024 * 1024;
const LOOPBACK = /^(?:127\.|::1$|::ffff:127\.)/;

/** Makes single requests. `fetch` can be given neither certificates nor a proxy. */
export class Transport {
  private readonly loopbacks = new Map<string, Promise<dns.LookupAddress[] | undefined>>();
  private certificates?: ReturnType<typeof trustedCertificates>;

  constructor(private readonly settings: ProxySettings) {}

  /** Whether its name leads to this machine and nowhere else. Requests then keep to the addresses that were checked. */
  async isLoopback(url: URL): Promise<boolean> {
    return (await this.loopbackOf(url)) !== undefined;
  }

  async send(url: URL, headers: http.OutgoingHttpHeaders, signal: AbortSignal): Promise<Reply> {
    const response = await this.open(url, { ...headers, 'Accept-Encoding': 'gzip' }, signal);
    return { url, status: response.statusCode!, headers: response.headers, body: await bodyOf(response) };
  }

  /** Leaves the body to be read. */
  async open(url: URL, headers: http.OutgoingHttpHeaders, signal: AbortSignal): Promise<http.IncomingMessage> {
    const isSecure = url.protocol === 'https:';
    const options = {
      headers,
      signal,
      ...(isSecure && { secureContext: await (this.certificates ??= trustedCertificates()) }),
      ...(await this.routeTo(url, signal)),
    };
    return new Promise((resolve, reject) => (isSecure ? https : http).get(url, options, resolve).on('error', reject));
  }

  /** A local site is never asked through a proxy, which could not reach it and would see its password. */
  private async routeTo(url: URL, signal: AbortSignal): Promise<Pick<http.RequestOptions, 'agent' | 'lookup'>> {
    if (hasLocalName(url)) return { agent: false };
    const loopback = await this.loopbackOf(url);
    if (loopback) return { agent: false, lookup: keepingTo(loopback) };
    const proxy = proxyFor(url, this.settings);
    if (!proxy) return {};
    const { proxyAuthorization } = this.settings;
    const options = { signal, headers: proxyAuthorization ? { 'Proxy-Authorization': proxyAuthorization } : {} };
    return { agent: new (url.protocol === 'https:' ? HttpsProxyAgent : HttpProxyAgent)(proxy, options) };
  }

  private loopbackOf({ hostname }: URL): Promise<dns.LookupAddress[] | undefined> {
    if (!this.loopbacks.has(hostname)) {
      const found = new Promise<dns.LookupAddress[] | undefined>((resolve) =>
        dns.lookup(hostname, { all: true }, (error, all) =>
          resolve(!error && all.length > 0 && all.every(({ address }) => LOOPBACK.test(address)) ? all : undefined),
        ),
      );
      this.loopbacks.set(hostname, found);
    }
    return this.loopbacks.get(hostname)!;
  }
}

function keepingTo(addresses: dns.LookupAddress[]): LookupFunction {
  const { address, family } = addresses[0]!;
  return (_name, { all }, answer) =>
    process.nextTick(() => (all ? answer(null, addresses) : answer(null, address, family)));
}

async function bodyOf(response: http.IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) throw new Error('its answer is too large');
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const isZipped = bytes.length > 0 && response.headers['content-encoding'] === 'gzip';
  return String(isZipped ? await promisify(gunzip)(bytes, { maxOutputLength: MAX_BODY_BYTES }) : bytes);
}
