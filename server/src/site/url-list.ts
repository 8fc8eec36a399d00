// Finds URLs in a plain list, a CSV file, a sitemap or an access log.
import { decodeXML } from 'entities';
import { pathOfUrl } from './permalinks';

const LOCATION = /<loc>\s*(?:<!\[CDATA\[([^]*?)\]\]>|([^<]*?))\s*<\/loc>/g;
const LOGGED_REQUEST = /"([A-Z]+) (\S+) HTTP\/[\d.]+"\s+(\d{3})/;
const FIRST_URL = /(?:^|[,;\t])\s*(?:"((?:https?:\/)?\/[^"]*)"|((?:https?:\/)?\/(?:[^\s,;]|[,;](?=[^/]*\/$))*))/i;
/** Any other parameter of a logged request may be a visitor's search, address or token. */
const NAMES_CONTENT = /^(?:p|page_id|cat|attachment_id|paged)=\d+$/;

/** Takes the text piece by piece. Each URL is kept once, as a path: the file's host is often the live site's. */
export class UrlList {
  isSitemapIndex = false;
  private readonly urls = new Set<string>();
  private isXml?: boolean;
  private rest = '';

  add(piece: string): void {
    const text = this.rest + piece;
    if (text.trim()) this.isXml ??= text.trimStart().startsWith('<');
    const boundary = this.isXml ? '</loc>' : '\n';
    const last = text.lastIndexOf(boundary);
    const end = last < 0 ? 0 : last + boundary.length;
    this.read(text.slice(0, end));
    this.rest = text.slice(end);
  }

  finish(): string[] {
    this.read(this.rest);
    return [...this.urls];
  }

  private read(text: string): void {
    if (this.isXml) {
      this.isSitemapIndex ||= text.includes('<sitemapindex');
      for (const [, raw, escaped] of text.matchAll(LOCATION)) this.keep(raw ?? decodeXML(escaped!));
    } else for (const line of text.split(/[\r\n]+/)) this.keep(urlOfLine(line.trim()));
  }

  private keep(url: string | undefined): void {
    const path = url && pathOfUrl(url).replace(/#.*/, '');
    if (path?.startsWith('/')) this.urls.add(path);
  }
}

function urlOfLine(line: string): string | undefined {
  const [isLogged, method, target = '', status] = LOGGED_REQUEST.exec(line) ?? [];
  if (!isLogged) return line.startsWith('#') ? undefined : FIRST_URL.exec(line)?.slice(1).find(Boolean);
  if ((method !== 'GET' && method !== 'HEAD') || Number(status) >= 400) return undefined;
  const [path, query = ''] = target.split('?');
  const kept = query.split('&').filter((parameter) => NAMES_CONTENT.test(parameter));
  return kept.length > 0 ? `${path}?${kept.join('&')}` : path;
}
