import type { Site } from './site';

const WITH_PORT_OR_LOCAL = /^(?:[\w.-]+:\d+|localhost|www\..+|\d+(?:\.\d+){3})$/i;
const DOMAIN = /^(?:[\w-]+\.)+([a-z]{2,})$/i;
/** With no path after it, only its ending tells `example.org` from `robots.txt`. */
const DOMAIN_ENDINGS =
  /^(?:com|org|net|edu|gov|info|dev|app|site|blog|shop|test|local|localhost|example|(?!js|md|gz)[a-z]{2})$/i;

/** People leave the scheme out, as a browser's address bar does. `example.org/about/` is then no path. */
export function withScheme({ options }: Site, typed: string): string {
  const [, address = '', first = '', slash] = /^\s*(?:\/\/)?(([^/?#\s]*)(\/?).*)/s.exec(typed)!;
  const [, scheme = 'https:', host = ''] = /^(https?:)\/\/([^/]*)/i.exec(String(options.home)) ?? [];
  const ending = DOMAIN.exec(first)?.[1];
  const isDomain = ending !== undefined && (slash ? ending.toLowerCase() !== 'php' : DOMAIN_ENDINGS.test(ending));
  const isOwn = first !== '' && first.toLowerCase() === host.toLowerCase();
  return isOwn || isDomain || WITH_PORT_OR_LOCAL.test(first) ? `${scheme}//${address}` : typed;
}
