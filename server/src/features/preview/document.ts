// A page that stands on its own: the site's stylesheets and images are inlined, since nothing serves them.
import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { DomUtils, parseDocument } from 'htmlparser2';
import { WORDPRESS } from '../../engine/blueprint';
import type { Project } from '../../project/project';
import { placesOf } from '../../project/running/paths';
import { currentUrl } from '../../project/running/render';
import type { Preview } from '../../protocol';

const INLINE_BUDGET = 8 * 2 ** 20;
const MOST_IMPORT_DEPTH = 3;
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.svg': 'image/svg+xml',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};
const CSS_REFERENCE = /@import\s+(?:url\()?\s*["']?([^"')\s;]+)["']?\s*\)?\s*;|url\(\s*["']?([^"')]+)["']?\s*\)/g;

/** Puts a fragment into a page, with the styles among what `wp_head` and `wp_footer` printed. */
export function pageAround(html: string, surroundings = ''): string {
  const isStyle = ({ name, attribs }: { name: string; attribs: Record<string, string> }) =>
    name === 'style' || (name === 'link' && attribs.rel === 'stylesheet');
  const styles = DomUtils.findAll(isStyle, parse(surroundings).children).map(({ startIndex, endIndex }) =>
    surroundings.slice(startIndex!, endIndex! + 1),
  );
  const body = /^\s*<li[\s>]/i.test(html) ? `<ul>${html}</ul>` : html;
  return `<!DOCTYPE html><html><head>${styles.join('')}</head><body style="padding:16px">${body}</body></html>`;
}

export async function inlineResources(
  project: Project,
  html: string,
  pageUrl: string,
): Promise<Pick<Preview, 'document' | 'stylesheets'>> {
  const resources = new Resources(project);
  const stylesheets: Preview['stylesheets'] = [];
  let document = '';
  let done = 0;
  const elements = DomUtils.findAll(({ name }) => /^(link|img|style)$/.test(name), parse(html).children);
  for (const { name, attribs, children, startIndex, endIndex } of elements) {
    const written = html.slice(startIndex!, endIndex! + 1);
    let replacement: string | undefined;
    if (name === 'img') {
      const data = attribs.src && (await resources.dataUrl(attribs.src, pageUrl));
      // Of two attributes with one name, the first counts.
      replacement = data && written.replace(/^<img/i, `<img src="${data}" srcset=""`);
    } else if (name === 'style') {
      const css = DomUtils.textContent(children);
      const inlined = await resources.withinCss(css, pageUrl);
      replacement = written.replace(css, () => inlined);
    } else if (attribs.rel === 'stylesheet' && attribs.href) {
      const css = await resources.stylesheet(attribs.href, pageUrl);
      const media = (attribs.media ?? 'all').replace(/["<>]/g, '');
      replacement = css === undefined ? undefined : `<style media="${media}">${css}</style>`;
      const path = resources.pathOf(attribs.href, pageUrl);
      stylesheets.push({
        name: attribs.id?.replace(/-css$/, '') ?? attribs.href,
        loaded: css !== undefined,
        location: placesOf(project.layout, project.roots).locationOf(path && css !== undefined ? [path, 1] : undefined),
      });
    }
    document += html.slice(done, startIndex!) + (replacement || written);
    done = endIndex! + 1;
  }
  return { document: document + html.slice(done), stylesheets };
}

function parse(html: string) {
  return parseDocument(html, { withStartIndices: true, withEndIndices: true });
}

/** Reads through the engine, so that a page can name only the files that PHP could have read. */
class Resources {
  private budget = INLINE_BUDGET;

  constructor(private readonly project: Project) {}

  pathOf(reference: string, base: string): string | undefined {
    if (!URL.canParse(reference, base)) return undefined;
    const { host, pathname } = new URL(reference, base);
    const folder = /\/wp-(content|includes|admin)\/.*/.exec(pathname)?.[0];
    if (host !== new URL(currentUrl(this.project)).host || !folder) return undefined;
    return WORDPRESS + posix.normalize(unescape(folder));
  }

  async stylesheet(reference: string, base: string, depth = 0): Promise<string | undefined> {
    const path = this.pathOf(reference, base);
    const bytes = path?.endsWith('.css') && depth <= MOST_IMPORT_DEPTH ? await this.read(path) : undefined;
    if (!bytes) return undefined;
    const css = await this.withinCss(new TextDecoder().decode(bytes), new URL(reference, base).href, depth);
    return css.replace(/<\/style/gi, '<\\/style');
  }

  async withinCss(css: string, base: string, depth = 0): Promise<string> {
    const replacements: (string | undefined)[] = [];
    for (const [, imported, address] of css.matchAll(CSS_REFERENCE)) {
      const data = address && (await this.dataUrl(address, base));
      replacements.push(imported ? await this.stylesheet(imported, base, depth + 1) : data && `url("${data}")`);
    }
    let index = 0;
    return css.replace(CSS_REFERENCE, (written) => replacements[index++] ?? written);
  }

  async dataUrl(reference: string, base: string): Promise<string | undefined> {
    const path = this.pathOf(reference, base);
    const type = path && MEDIA_TYPES[posix.extname(path).toLowerCase()];
    const bytes = type ? await this.read(path) : undefined;
    return bytes && `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
  }

  private async read(path: string): Promise<Uint8Array | undefined> {
    const bytes = await this.project.engine.read(path);
    if (!bytes || bytes.length > this.budget) return undefined;
    this.budget -= bytes.length;
    return bytes;
  }
}
