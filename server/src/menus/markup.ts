// The HTML of `wp_nav_menu()` with core's walker.
import { derived } from '../base/derived';
import { escapeHtml, htmlAttributes } from './formatting/escape';
import { lowerAscii, trim, unlessEmpty } from './formatting/php-strings';
import type { NavItem, NavMenu } from './nav-menu';

interface ListItem {
  readonly item: NavItem;
  readonly depth: number;
  readonly classes: readonly string[];
  readonly isCurrent: boolean;
}

export interface MenuMarkup {
  /** WordPress takes `div` and `nav`, and prints no container for anything else. */
  readonly container: string;
  readonly containerId: string;
  readonly containerClass: string;
  readonly menuClass: string;
  readonly listTag: 'ul' | 'ol';
  readonly sublistTag: 'ul' | 'ol';
  /** The element around each link, and the one around its text. Empty for none. */
  readonly aroundLink: string;
  readonly aroundText: string;
}

export const CONTAINERS: readonly string[] = ['div', 'nav'];

/** The ids printed so far on one page. WordPress numbers a menu's second list, and leaves out an item's second id. */
export class PageIds {
  private readonly lists = new Set<string>();
  private readonly items = new Set<number>();

  forList(menu: NavMenu): string {
    let id = `menu-${menu.slug}`;
    while (this.lists.has(id)) id = id.replace(/-(\d+)$|$/, (_, count = '0') => `-${Number(count) + 1}`);
    this.lists.add(id);
    return id;
  }

  /** True the first time only. */
  claim({ id }: NavItem): boolean {
    if (this.items.has(id)) return false;
    this.items.add(id);
    return true;
  }
}

/** `rows` are in tree order. No rows give no HTML at all. */
export function menuHtml(menu: NavMenu, rows: readonly ListItem[], markup: MenuMarkup, ids: PageIds): string {
  const { container, containerId, containerClass, listTag } = markup;
  const id = escapeHtml(ids.forList(menu));
  if (rows.length === 0) return '';
  const list = `<${listTag} id="${id}" class="${escapeHtml(markup.menuClass)}">${itemsHtml(rows, markup, ids)}</${listTag}>`;
  if (!CONTAINERS.includes(container)) return list;
  const attributes = { id: containerId, class: containerClass || `menu-${menu.slug}-container` };
  return `<${container}${htmlAttributes(attributes)}>${list}</${container}>`;
}

function tagsOf(element: string): [open: string, close: string] {
  return element === '' ? ['', ''] : [`<${element}>`, `</${element}>`];
}

function itemsHtml(
  rows: readonly ListItem[],
  { aroundLink, aroundText, sublistTag }: MenuMarkup,
  ids: PageIds,
): string {
  const [beforeLink, afterLink] = tagsOf(aroundLink);
  const [beforeText, afterText] = tagsOf(aroundText);
  const lines = rows.map(({ item, depth, classes, isCurrent }, index) => {
    const { name, before, after } = fixedPartsOf(item);
    const indent = '\t'.repeat(depth);
    const id = ids.claim(item) ? ` id="${name}"` : '';
    const link = `<a${before}${isCurrent ? ' aria-current="page"' : ''}${after}>${beforeText}${item.html}${afterText}</a>`;
    const nextDepth = rows[index + 1]?.depth ?? 0;
    let end = nextDepth > depth ? `\n${indent}<${sublistTag} class="sub-menu">\n` : '</li>\n';
    for (let open = depth - 1; open >= nextDepth; open--) end += `${'\t'.repeat(open)}</${sublistTag}>\n</li>\n`;
    return `${indent}<li${id} class="${escapeHtml(classes.join(' '))} ${name}">${beforeLink}${link}${afterLink}${end}`;
  });
  // Unlike a join, this copies nothing until the whole page is put together.
  return lines.reduce((html, line) => html + line, '');
}

/** What is the same on every page: the item's own class, and the link's attributes around `aria-current`. */
const fixedPartsOf = derived((item: NavItem) => {
  const repeatsTitle = (text: string) => trim(lowerAscii(text)) === trim(lowerAscii(item.tooltip));
  const rel = [unlessEmpty(item.stored.xfn), item.linksToPrivacyPolicy ? 'privacy-policy' : '']
    .filter(Boolean)
    .join(' ');
  return {
    name: `menu-item-${item.id}`,
    before: htmlAttributes({ target: unlessEmpty(item.stored.target), rel, href: unlessEmpty(item.url) }),
    after: htmlAttributes({ title: [item.title, item.html].some(repeatsTitle) ? '' : unlessEmpty(item.tooltip) }),
  };
});
