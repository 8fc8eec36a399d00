// The internal links that visitors can follow: in published content, widgets, menus, navigation and active templates.
import { groupBy } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { allItems } from '../../menus/navigation/items';
import { HOLE } from '../../shortcodes/prose';
import type { Post, Site } from '../../site/site';
import { displayTitle, plainText } from '../../site/titles';
import type { Location } from '../../text/location';
import { locate, type SourcedText, verbatim } from '../../text/sourced-text';
import { menusOf } from '../menus/menus';
import { unregisteredKindOf } from '../menus/unregistered-types';
import { navigationsOf } from '../navigation/navigations';
import { permalinksOf } from '../pages/links';
import { shownTypesOf } from '../pages/shown';
import type { Project, SourceFile } from '../project';
import { activeMarkupOf } from '../templates/active';
import { isPhpTemplate, phpFilesOfTheme } from '../templates/php-templates';
import { type Href, hrefsIn, internalUrl } from './hrefs';

export interface Link {
  /** A path from the host's root, with its query. */
  readonly url: string;
  /** Where it is written, as plain text: `page “About”`. */
  readonly label: string;
  readonly location?: Location;
  /** Whether the location is that of the URL itself, and not of a menu item or a block. */
  readonly isSpelledOut?: boolean;
}

const PHP_CODE = /<\?(?:php\b|=)[^]*?(?:\?>|$)/g;
const PRINTS_HOME_URL =
  /^<\?(?:php\s+echo|=)\s*(?:esc_url\s*\(\s*)?(?:home|site)_url\s*\(\s*(?:['"]([^'"$]*)['"])?[\s);]*\?>([^<]*)$/;

/** Every link, by its URL. */
export const linksOf = derived((project: Project): ReadonlyMap<string, readonly Link[]> =>
  groupBy(
    [
      ...linksAroundContent(project),
      ...hrefsOfPosts(project.site).flatMap(({ post }) =>
        isPublished(project, post) ? linksInPost(project, post, project.site.contentOf(post)) : [],
      ),
    ],
    ({ url }) => url,
  ),
);

/** Whether a visitor can read a post at a URL of its own. */
export function isPublished(project: Project, { status, type }: Post): boolean {
  return status === 'publish' && shownTypesOf(project).has(type) && project.site.kind !== 'sample';
}

/** The published posts with links that may be internal. All content is read for this, once for each site. */
export const hrefsOfPosts = derived((site: Site): readonly { post: Post; hrefs: readonly string[] }[] => {
  const home = String(site.options.home);
  return site.posts.flatMap((post) => {
    const found = post.status === 'publish' ? hrefsIn(site.contentOf(post).text) : [];
    const hrefs = found.map(({ href }) => href).filter((href) => internalUrl(home, href, () => home));
    return hrefs.length > 0 ? { post, hrefs: detached(hrefs) } : [];
  });
});

export function linksInPost(project: Project, post: Post, content: SourcedText): Link[] {
  const label = `${post.type} “${displayTitle(post)}”`;
  return hrefsIn(content.text).flatMap(({ href, start, end }) => {
    const url = internalUrl(String(project.site.options.home), href, () => permalinksOf(project).post(post));
    const location = locate(content, start, end);
    return url ? { url, label, location: location ?? post.location, isSpelledOut: location !== undefined } : [];
  });
}

/** Those of menus, navigation, templates and widgets. */
export const linksAroundContent = derived((project: Project): readonly Link[] => {
  const { site, files } = project;
  const inMenus = site.kind === 'sample' ? [] : menusOf(project);
  const shown = [...navigationsOf(project)].filter(([{ post }, uses]) => uses.length > 0 || post?.status === 'publish');
  const items = [
    ...inMenus.flatMap(({ name, items }) =>
      items
        .filter(({ stored }) => !unregisteredKindOf(project, stored))
        .map(({ url, stored }) => ({ url, label: `menu “${plainText(name)}”`, location: stored.location })),
    ),
    ...shown.flatMap(([{ name, items }]) =>
      allItems(items).map(({ item: { url, location, printed } }) => ({
        url,
        label: `navigation “${name}”${printed ? '' : ', which leaves it out'}`,
        location,
      })),
    ),
  ];
  return [
    ...items.flatMap((item) => {
      const url = internalUrl(String(site.options.home), item.url);
      return url ? { ...item, url } : [];
    }),
    ...activeMarkupOf(project).flatMap(({ template: { kind, name, title, post, uri }, markup }) =>
      markup.php
        ? linksInPhp(project, files.get(uri!)!)
        : linksIn(
            project,
            `${kind.replace('-', ' ')} “${(post && title) || name}”`,
            markup.source,
            hrefsIn(markup.text),
          ),
    ),
    ...phpFilesOfTheme(project).flatMap((file) => (isPhpTemplate(project, file.uri) ? linksInPhp(project, file) : [])),
    ...site.widgets.flatMap(({ id, sidebar, content }) =>
      sidebar ? linksIn(project, `widget ${id}`, content, hrefsIn(content.text)) : [],
    ),
  ];
});

/** In its HTML: a URL that is written out, or `home_url()` of one. */
const linksInPhp = lasting((project: Project, { uri, text }: SourceFile): Link[] => {
  const html = text.replace(PHP_CODE, ({ length }) => HOLE.repeat(length));
  const hrefs = hrefsIn(html).map((found) => {
    const [isHomeUrl, path = '', rest = ''] = PRINTS_HOME_URL.exec(text.slice(found.start, found.end)) ?? [];
    return isHomeUrl ? { ...found, href: permalinksOf(project).home(path) + rest } : found;
  });
  return detached(linksIn(project, project.files.displayPath(uri), verbatim(text, uri), hrefs));
});

function linksIn({ site }: Project, label: string, source: SourcedText, hrefs: readonly Href[]): Link[] {
  return hrefs.flatMap(({ href, start, end }) => {
    const url = internalUrl(String(site.options.home), href);
    const isSpelledOut = !source.text.slice(start, end).includes('<?');
    return url ? { url, label, location: locate(source, start, end), isSpelledOut } : [];
  });
}
