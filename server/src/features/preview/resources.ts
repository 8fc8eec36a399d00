import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { WORDPRESS, WP_CONTENT } from '../../engine/blueprint';
import type { Project } from '../../project/project';
import { currentUrl } from '../../project/running/render';

/** For each of images and fonts, and of stylesheets and scripts. */
const INLINE_BUDGET = 16 * 2 ** 20;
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
/** What WordPress adds to an upload's name for a smaller size, or for the copy of a very large one. */
const SIZE_SUFFIX = /-(\d+x\d+|scaled)(?=\.\w+$)/;

export interface Media {
  readonly url: string;
  /** Whether it is an upload's original, in place of a size that the workspace lacks. */
  readonly standsIn: boolean;
}

/** The site's files that a page names. They are read through the engine, so only those that PHP could have read. */
export class Resources {
  /** The names of the site's own images and uploads that could not be given. */
  readonly absent = new Set<string>();
  readonly tooLarge = new Set<string>();
  private readonly room = { media: INLINE_BUDGET, code: INLINE_BUDGET };

  constructor(private readonly project: Project) {}

  /** Nothing for a file of another host. */
  pathOf(reference: string, base: string): string | undefined {
    if (!URL.canParse(reference, base)) return undefined;
    const { host, pathname } = new URL(reference, base);
    if (host !== new URL(currentUrl(this.project)).host) return undefined;
    const path = posix.normalize(unescape(pathname));
    const standard = /\/wp-(content|includes|admin)\/.*/.exec(path)?.[0];
    // A site that renames `wp-content`, as Bedrock does, has that name in its posts.
    const upload = /\/uploads\/.*/.exec(path)?.[0];
    return standard ? WORDPRESS + standard : upload && WP_CONTENT + upload;
  }

  async stylesheet(reference: string, base: string, depth = 0): Promise<string | undefined> {
    const path = this.pathOf(reference, base);
    const bytes = path?.endsWith('.css') && depth <= MOST_IMPORT_DEPTH ? await this.read(path, 'code') : undefined;
    if (!bytes) return undefined;
    const css = await this.withinCss(new TextDecoder().decode(bytes), new URL(reference, base).href, depth);
    return css.replace(/<\/style/gi, '<\\/style');
  }

  async withinCss(css: string, base: string, depth = 0): Promise<string> {
    const replacements: (string | undefined)[] = [];
    for (const [, imported, address] of css.matchAll(CSS_REFERENCE)) {
      const media = address ? await this.media(address, base, { inCss: true }) : undefined;
      replacements.push(imported ? await this.stylesheet(imported, base, depth + 1) : media && `url("${media.url}")`);
    }
    let index = 0;
    return css.replace(CSS_REFERENCE, (written) => replacements[index++] ?? written);
  }

  async script(reference: string, base: string): Promise<string | undefined> {
    const path = this.pathOf(reference, base);
    const bytes = path && /\.m?js$/.test(path) ? await this.read(path, 'code') : undefined;
    return bytes && dataUrl('text/javascript;charset=utf-8', bytes);
  }

  async media(reference: string, base: string, { inCss = false } = {}): Promise<Media | undefined> {
    const path = this.pathOf(reference, base);
    const type = path && MEDIA_TYPES[posix.extname(path).toLowerCase()];
    if (!type) return undefined;
    const isUpload = path.startsWith(`${WP_CONTENT}/uploads/`);
    const name = posix.basename(path);
    const originals = isUpload ? ['-scaled', ''].map((suffix) => path.replace(SIZE_SUFFIX, suffix)) : [];
    for (const candidate of new Set([path, ...originals])) {
      const bytes = await this.project.engine.read(candidate);
      if (!bytes) continue;
      if (this.fits(bytes, 'media')) return { url: dataUrl(type, bytes), standsIn: candidate !== path };
      this.tooLarge.add(name);
      return undefined;
    }
    // A stylesheet names many images that this page does not use.
    if (isUpload || !inCss) this.absent.add(name);
    return undefined;
  }

  private async read(path: string, kind: keyof Resources['room']): Promise<Uint8Array | undefined> {
    const bytes = await this.project.engine.read(path);
    return bytes && this.fits(bytes, kind) ? bytes : undefined;
  }

  private fits({ length }: Uint8Array, kind: keyof Resources['room']): boolean {
    if (length > this.room[kind]) return false;
    this.room[kind] -= length;
    return true;
  }
}

function dataUrl(type: string, bytes: Uint8Array): string {
  return `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
}
