// A stored menu as `wp_get_nav_menu_items()` hands it to a visitor's request.
import { postById, termById } from '../site/lookup';
import type { Menu, MenuItem, Post, Term } from '../site/site';
import { displayTitle } from '../site/titles';
import { addressOf } from './current-page';
import { isTruthy } from './formatting/php-strings';
import { linkTooltip, postTitle } from './formatting/titles';
import type { SiteView } from './site-view';

export interface NavItem {
  readonly id: number;
  /** 0 at the top, where WordPress also puts an item that is its own parent. */
  readonly parent: number;
  /** Its place in menu order. */
  readonly position: number;
  readonly stored: MenuItem;
  /** Its own, or else its target's. */
  readonly title: string;
  /** The title as it is printed. */
  readonly html: string;
  /** The title as plain text. */
  readonly label: string;
  readonly tooltip: string;
  /** Those that it has on every page. */
  readonly classes: readonly string[];
  readonly url: string;
  /** Of a custom link: its URL in the form that is compared with the request's. */
  readonly address?: string;
  readonly linksToPrivacyPolicy: boolean;
  readonly post?: Post;
  readonly term?: Term;
  /** The target's parent at the time when the item was saved. */
  readonly targetParent: number;
}

/** An item that WordPress leaves out. */
interface HiddenItem {
  readonly stored: MenuItem;
  /** A sentence. */
  readonly reason: string;
}

export interface NavMenu extends Omit<Menu, 'items'> {
  readonly items: readonly NavItem[];
  readonly hidden: readonly HiddenItem[];
  /** For every item, hidden or not. */
  readonly storedParents: ReadonlyMap<number, number>;
  /** `home_url()` */
  readonly home: string;
  /** The ids of the pages whose items get classes of their own. */
  readonly special: { readonly front: number; readonly posts: number; readonly privacy: number };
}

type Target = Pick<NavItem, 'title' | 'url' | 'post' | 'term'>;

export function setUpMenu(menu: Menu, view: SiteView): NavMenu {
  const { site, links } = view;
  const pageOption = (name: string) => Number(site.options[name]) || 0;
  const special = {
    front: pageOption('page_on_front'),
    posts: pageOption('page_for_posts'),
    privacy: pageOption('wp_page_for_privacy_policy'),
  };
  const policy = postById(site, special.privacy);
  const policyUrl = policy?.status === 'publish' ? links.post(policy) : undefined;
  const home = links.home();

  const items: NavItem[] = [];
  const hidden: HiddenItem[] = [];
  for (const stored of menu.items) {
    const target = stored.status === 'publish' ? targetOf(stored, view) : `Its status is ${stored.status}.`;
    if (typeof target === 'string') {
      hidden.push({ stored, reason: target });
      continue;
    }
    const title = stored.title || target.title;
    const html = postTitle(title);
    items.push({
      id: stored.id,
      parent: stored.parent === stored.id ? 0 : stored.parent,
      position: items.length,
      stored,
      title,
      html,
      label: displayTitle({ title: html }),
      tooltip: linkTooltip(stored.attrTitle),
      classes: [
        ...stored.classes.filter(isTruthy),
        'menu-item',
        `menu-item-type-${stored.type}`,
        `menu-item-object-${stored.object}`,
      ],
      url: target.url,
      address: stored.object === 'custom' && target.url !== '' ? addressOf(target.url, home) : undefined,
      linksToPrivacyPolicy: target.url === policyUrl,
      post: target.post,
      term: target.term,
      targetParent: postById(site, stored.id)?.parent ?? 0,
    });
  }
  const storedParents = new Map(menu.items.map(({ id, parent }) => [id, parent]));
  return { ...menu, items, hidden, storedParents, home, special };
}

/** What the item links to, or the reason why it links to nothing. */
function targetOf({ type, object, objectId, url }: MenuItem, { site, links, archiveLabel }: SiteView): Target | string {
  const untitled = `#${objectId} (no title)`;
  if (type === 'post_type') {
    const post = postById(site, objectId);
    if (!post) return `It links to ${object} ${objectId}, which is not in the site’s content.`;
    if (post.status === 'trash') return `It links to ${object} ${objectId}, which is in the trash.`;
    return { post, title: postTitle(post.title) || untitled, url: links.post(post) };
  }
  if (type === 'taxonomy') {
    const term = termById(site, objectId);
    if (term?.taxonomy !== object) return `It links to ${object} ${objectId}, which is not in the site’s content.`;
    return { term, title: term.name || untitled, url: links.term(term) };
  }
  if (type === 'post_type_archive') return { title: archiveLabel(object), url: links.archive(object) ?? '' };
  return { title: '', url };
}
