// A page that stands on its own: the site's stylesheets, images and scripts are inlined, since nothing serves them.
import { escapeAttribute } from 'entities';
import { DomUtils, parseDocument } from 'htmlparser2';
import { attempt } from '../../base/attempt';
import type { Surroundings } from '../../engine/jobs';
import type { Project } from '../../project/project';
import { placesOf } from '../../project/running/paths';
import type { Preview } from '../../protocol';
import { plural } from '../../text/plural';
import { Resources } from './resources';

const MOST_NAMED = 3;
const RUNS = /^(|module|(text|application)\/javascript)$/i;
const OPENING_TAG = /^<(?:"[^"]*"|'[^']*'|[^'">])*>/;

type Element = ReturnType<typeof DomUtils.findAll>[number];
type Inlined = Pick<Preview, 'document' | 'stylesheets' | 'scripts' | 'notes' | 'offersDownload'>;

/** Puts a fragment into a page, with the styles and scripts among what `wp_head` and `wp_footer` printed. */
export function pageAround(html: string, { head = '', footer = '' }: Partial<Surroundings> = {}): string {
  const isStyle = ({ name, attribs }: Element) => name === 'style' || (name === 'link' && attribs.rel === 'stylesheet');
  const isScript = ({ name }: Element) => name === 'script';
  const only = (printed: string, test: (element: Element) => boolean) =>
    elementsOf(printed, test)
      .map(({ startIndex, endIndex }) => printed.slice(startIndex!, endIndex! + 1))
      .join('');
  const body = /^\s*<li[\s>]/i.test(html) ? `<ul>${html}</ul>` : html;
  return (
    `<!DOCTYPE html><html><head>${only(head + footer, isStyle)}${only(head, isScript)}</head>` +
    `<body style="padding:16px">${body}${only(footer, isScript)}</body></html>`
  );
}

export async function inlineResources(
  project: Project,
  html: string,
  pageUrl: string,
  withScripts = false,
): Promise<Inlined> {
  const page = new Inliner(project, pageUrl, withScripts);
  let document = '';
  let done = 0;
  for (const element of elementsOf(html, () => true)) {
    const start = element.startIndex!;
    const change = start < done ? undefined : await page.change(element, html.slice(start, element.endIndex! + 1));
    if (!change) continue;
    document += html.slice(done, start) + change.text;
    done = start + change.length;
  }
  return { document: document + html.slice(done), ...page.findings() };
}

function elementsOf(html: string, test: (element: Element) => boolean): Element[] {
  return DomUtils.findAll(test, parseDocument(html, { withStartIndices: true, withEndIndices: true }).children);
}

/** What takes the place of an element's first `length` characters. */
interface Change {
  readonly text: string;
  readonly length: number;
}

class Inliner {
  private readonly resources: Resources;
  private readonly stylesheets: Preview['stylesheets'] = [];
  private readonly absentScripts = new Set<string>();
  private lacksCoreScripts = false;
  private hasScripts = false;

  constructor(
    private readonly project: Project,
    private readonly url: string,
    private readonly withScripts: boolean,
  ) {
    this.resources = new Resources(project);
  }

  async change(element: Element, written: string): Promise<Change | undefined> {
    const { name, attribs } = element;
    const whole = (text: string | undefined) => (text === undefined ? undefined : { text, length: written.length });
    const withContent = async (rewrite: (content: string) => Promise<string>) => {
      const content = DomUtils.textContent(element);
      const rewritten = await rewrite(content);
      return whole(written.replace(content, () => rewritten));
    };
    if (name === 'style') return withContent((css) => this.resources.withinCss(css, this.url));
    if (name === 'link' && attribs.rel === 'stylesheet' && attribs.href) return whole(await this.stylesheet(attribs));
    if (name === 'script' && attribs.type === 'importmap' && this.withScripts)
      return withContent((json) => this.importMap(json));
    this.hasScripts ||=
      (name === 'script' && RUNS.test(attribs.type ?? '')) || Object.keys(attribs).some((key) => key.startsWith('on'));

    const changed = await this.attributesOf(element);
    const tag = OPENING_TAG.exec(written)?.[0];
    if (!tag || Object.keys(changed).length === 0) return undefined;
    const pairs = Object.entries({ ...attribs, ...changed }).map(
      ([key, value]) => ` ${key}="${escapeAttribute(value)}"`,
    );
    return { text: `<${name}${pairs.join('')}${tag.endsWith('/>') ? '/>' : '>'}`, length: tag.length };
  }

  findings(): Omit<Inlined, 'document'> {
    const { absent, tooLarge } = this.resources;
    const isBundled = this.lacksCoreScripts && this.project.engine.status.core?.origin === 'bundled';
    const notes = [
      lacking(absent, 'image', 'not in the workspace'),
      lacking(tooLarge, 'image', 'beyond what a preview can hold'),
      lacking(this.absentScripts, 'script', 'not in the workspace, and did not run'),
      isBundled && 'The bundled WordPress comes without jQuery and most of its other scripts.',
    ].filter((note) => note !== false);
    const scripts = this.hasScripts ? (this.withScripts ? 'on' : 'off') : undefined;
    return { stylesheets: this.stylesheets, scripts, notes, ...(isBundled && { offersDownload: true }) };
  }

  private async attributesOf({ name, attribs }: Element): Promise<Record<string, string>> {
    const { resources, url } = this;
    const changed: Record<string, string> = {};
    if (attribs.style?.includes('url(')) changed.style = await resources.withinCss(attribs.style, url);
    if (name === 'script' && attribs.src && this.withScripts && RUNS.test(attribs.type ?? '')) {
      changed.src = await this.script(attribs.src, attribs.id?.replace(/-js(-module)?$/, ''));
    }
    // A picture then falls back on its image.
    if (name === 'source' && attribs.srcset && resources.pathOf(attribs.srcset, url)) changed.srcset = '';
    // Scripts that load images late keep their addresses in `data-src`.
    for (const key of name === 'img' ? ['src', ...(this.withScripts ? ['data-src'] : [])] : []) {
      const media = attribs[key] ? await resources.media(attribs[key], url) : undefined;
      if (!media) continue;
      Object.assign(changed, { [key]: media.url, [`${key}set`]: '' });
      // The size that is missing may be cropped.
      if (media.standsIn) changed.style = `object-fit:cover;${changed.style ?? attribs.style ?? ''}`;
    }
    return changed;
  }

  private async stylesheet({ href, id, media = 'all' }: Element['attribs']): Promise<string | undefined> {
    const { layout, roots } = this.project;
    const css = await this.resources.stylesheet(href!, this.url);
    const path = css === undefined ? undefined : this.resources.pathOf(href!, this.url);
    this.stylesheets.push({
      name: id?.replace(/-css$/, '') ?? href!,
      loaded: css !== undefined,
      location: placesOf(layout, roots).locationOf(path ? [path, 1] : undefined),
    });
    return css === undefined ? undefined : `<style media="${escapeAttribute(media)}">${css}</style>`;
  }

  /** One that is absent becomes empty, so that the frame does not ask for it. */
  private async script(address: string, name = address): Promise<string> {
    const inlined = await this.resources.script(address, this.url);
    if (inlined) return inlined;
    this.absentScripts.add(name);
    this.lacksCoreScripts ||= address.includes('/wp-includes/');
    return 'data:text/javascript,';
  }

  private async importMap(json: string): Promise<string> {
    const map = attempt(() => JSON.parse(json) as { imports?: Record<string, unknown> } | null);
    const imports: Record<string, string> = {};
    for (const [name, address] of Object.entries(map?.imports ?? {}))
      imports[name] = await this.script(String(address), name);
    return JSON.stringify({ imports }).replaceAll('<', '\\u003c');
  }
}

function lacking(names: ReadonlySet<string>, noun: string, why: string): string | false {
  const shown = [...names].slice(0, MOST_NAMED).join(', ') + (names.size > MOST_NAMED ? ', …' : '.');
  return names.size > 0 && `${plural(names.size, noun)} ${names.size === 1 ? 'is' : 'are'} ${why}: ${shown}`;
}
