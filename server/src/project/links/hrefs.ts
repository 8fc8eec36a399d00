// The links of a piece of HTML, and which of them lead into the site.
import { decodeHTMLAttribute } from 'entities';
import type { Span } from '../../shortcodes';
import { HOLE } from '../../shortcodes/prose';

/** Its span is that of the value. */
export interface Href extends Span {
  readonly href: string;
}

/** Comments and scripts are matched so as to be passed over. */
const ANCHOR = /<!--[^]*?(?:-->|$)|<(script|style|textarea|template)\b[^]*?(?:<\/\1|$)|<(a|area)\s[^<>]*/gi;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/dg;
/** A shortcode, PHP or a template language fills these in. */
const COMPUTED = new RegExp(`[${HOLE}…{}]|^[^?]*\\[|=\\[|%(?:\\d+\\$)?s|%%`);

export function hrefsIn(html: string): Href[] {
  const hrefs: Href[] = [];
  for (const { index, 0: tag, 2: isLink } of html.matchAll(ANCHOR)) {
    const found = isLink && [...tag.matchAll(ATTRIBUTE)].find(([, name]) => name!.toLowerCase() === 'href');
    const value = found && found.indices!.slice(2).find(Boolean);
    if (value)
      hrefs.push({ href: decodeHTMLAttribute(tag.slice(...value)), start: index + value[0], end: index + value[1] });
  }
  return hrefs;
}

/**
 * The path and query of a link into the site at `home`. A relative one needs the URL of its `page`, which is asked
 * for only then.
 */
export function internalUrl(home: string, href: string, page?: () => string | undefined): string | undefined {
  const written = href.trim();
  if (written === '' || written.startsWith('#') || COMPUTED.test(written)) return undefined;
  const base = /^(?:\/|[a-z][\w+.-]*:)/i.test(written) ? home : page?.();
  if (!base || !URL.canParse(written, base) || !URL.canParse(home)) return undefined;
  const [url, site] = [new URL(written, base), new URL(home)];
  const bare = ({ host }: URL) => host.replace(/^www\./, '');
  const isInside = `${url.pathname}/`.startsWith(site.pathname.replace(/\/*$/, '/'));
  return /^https?:$/.test(url.protocol) && bare(url) === bare(site) && isInside ? url.pathname + url.search : undefined;
}
