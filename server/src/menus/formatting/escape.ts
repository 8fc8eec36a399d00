import { HTML4_ENTITIES } from './entity-names';

const ESCAPES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#039;' };

const SCHEMES = new Set(
  'http https ftp ftps mailto news irc irc6 ircs gopher nntp feed telnet mms rtsp sms svn tel fax xmpp webcal urn'.split(
    ' ',
  ),
);

/** `esc_attr()` and `esc_html()`: an entity that is already there is not escaped again. */
export function escapeHtml(text: string): string {
  if (!/[&<>"']/.test(text)) return text;
  return normaliseEntities(text).replace(/[<>"']/g, (character) => ESCAPES[character] ?? character);
}

/** `esc_url()`. A URL with a scheme that WordPress does not allow becomes empty. */
export function escapeUrl(written: string): string {
  let url = written
    .replace(/^[ \t\n\r\0\v]+/, '')
    .replaceAll(' ', '%20')
    .replace(/[^\w~+.?#=!&;,/:%@$|*'()[\]\u0080-\uffff-]/g, '');
  if (url === '') return '';
  if (!/^mailto:/i.test(url)) while (/%0[ad]/i.test(url)) url = url.replace(/%0[ad]/gi, '');
  url = url.replaceAll(';//', '://');
  if (!/:|^[/#?]|^[a-z0-9-]+\.php/i.test(url)) url = `http://${url}`;

  const scheme = /^(?!\/)([^:]*):/.exec(url)?.[1];
  if (scheme !== undefined && !scheme.includes('/?')) {
    if (!SCHEMES.has(scheme.toLowerCase())) return '';
    url = scheme.toLowerCase() + url.slice(scheme.length);
  }
  // Brackets are legal only around an IPv6 host.
  const origin = /^(?:\w+:)?\/\/[^/?#]*/.exec(url)?.[0] ?? '';
  url = origin + url.slice(origin.length).replace(/[[\]]/g, encodeURIComponent);
  return normaliseEntities(url).replaceAll('&amp;', '&#038;').replaceAll("'", '&#039;');
}

/** Writes ` name="value"` for each attribute that has a value. */
export function htmlAttributes(attributes: Readonly<Record<string, string>>): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== '')
    .flatMap(([name, value]) => [` ${name}="`, name === 'href' ? escapeUrl(value) : escapeHtml(value), '"'])
    .join('');
}

function normaliseEntities(text: string): string {
  return text.replace(
    /&(?:#0*(\d{1,7});|#x0*([\da-f]{1,6});|(\w+);)?/gi,
    (whole, decimal?: string, hex?: string, name?: string) => {
      if (decimal && isCharacter(Number(decimal))) return `&#${decimal.padStart(3, '0')};`;
      if (hex && isCharacter(parseInt(hex, 16))) return `&#x${hex};`;
      return name && HTML4_ENTITIES.has(name) ? whole : `&amp;${whole.slice(1)}`;
    },
  );
}

function isCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}
