import { UserError } from '../base/user-error';
import type { ProxySettings } from '../protocol';

/** The editor's proxy, else the environment's. */
export function proxyFor(url: URL, { proxy, noProxy = [] }: ProxySettings): URL | undefined {
  const address = proxy || variable(`${url.protocol.slice(0, -1)}_proxy`) || variable('all_proxy');
  const exceptions = [...noProxy, ...variable('no_proxy').split(/[\s,]+/)];
  if (!address || exceptions.some((exception) => covers(exception.toLowerCase(), url))) return undefined;
  const written = address.includes('://') ? address : `http://${address}`;
  // The address may hold a password, so it is not repeated.
  if (!/^https?:/i.test(written) || !URL.canParse(written)) {
    throw new UserError(`The proxy for ${url.host} is not an http:// or https:// address, the only kinds in use here.`);
  }
  return new URL(written);
}

function variable(name: string): string {
  return process.env[name] || process.env[name.toUpperCase()] || '';
}

/** `example.com`, `.example.com` and `*.example.com` each cover the domain and all under it. */
function covers(exception: string, { host, hostname }: URL): boolean {
  const domain = exception.replace(/^\*?\./, '');
  return exception === '*' || [host, hostname].some((name) => `.${name}`.endsWith(`.${domain}`));
}
