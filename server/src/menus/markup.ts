// The HTML of `wp_nav_menu()` with core's walker.
import { escapeHtml, htmlAttributes } from './formatting/escape';
import { isTruthy, lowerAscii, trim, unlessEmpty } from './formatting/php-strings';
import type { NavItem, NavMenu } from './nav-menu';

export interface ListItem {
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

  forItem({ id }: NavItem): string {
    if (this.items.has(id)) return '';
    this.items.add(id);
    return `menu-item-${id}`;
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

export function wrapIn(tag: string, html: string): string {
  return tag === '' ? html : `<${tag}>${html}</${tag}>`;
}

function itemsHtml(rows: readonly ListItem[], markup: MenuMarkup, ids: PageIds): string {
  let html = '';
  rows.forEach(({ item, depth, classes, isCurrent }, index) => {
    const indent = '\t'.repeat(depth);
    const className = [...classes.filter(isTruthy), `menu-item-${item.id}`].join(' ');
    html += `${indent}<li${htmlAttributes({ id: ids.forItem(item), class: className })}>`;
    html += wrapIn(
      markup.aroundLink,
      `<a${linkAttributes(item, isCurrent)}>${wrapIn(markup.aroundText, item.html)}</a>`,
    );

    const nextDepth = rows[index + 1]?.depth ?? 0;
    html += nextDepth > depth ? `\n${indent}<${markup.sublistTag} class="sub-menu">\n` : '</li>\n';
    for (let open = depth - 1; open >= nextDepth; open--)
      html += `${'\t'.repeat(open)}</${markup.sublistTag}>\n</li>\n`;
  });
  return html;
}

function linkAttributes(item: NavItem, isCurrent: boolean): string {
  const repeatsTitle = (text: string) => trim(lowerAscii(text)) === trim(lowerAscii(item.tooltip));
  return htmlAttributes({
    target: unlessEmpty(item.stored.target),
    rel: [unlessEmpty(item.stored.xfn), item.linksToPrivacyPolicy ? 'privacy-policy' : ''].filter(Boolean).join(' '),
    href: unlessEmpty(item.url),
    'aria-current': isCurrent ? 'page' : '',
    title: isTruthy(item.tooltip) && ![item.title, item.html].some(repeatsTitle) ? item.tooltip : '',
  });
}
