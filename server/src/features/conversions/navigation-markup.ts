import { blockMarkup } from '../../blocks/serialise';
import type { Look } from '../../menu-wizard/settings';
import type { Shown } from '../../menu-wizard/simulate';
import { escapeHtml } from '../../menus/formatting/escape';
import type { NavItem } from '../../menus/nav-menu';
import { LAID_OUT } from '../navigation/preview';

/** A Navigation block with the items written in it, under the heading if there is one. */
export function navigationMarkup(shown: readonly Shown[], { title, titleTag }: Look): string {
  const rest = [...shown];
  const linksAt = (depth: number): string => {
    const links = [];
    while (rest[0]?.depth === depth) {
      const attributes = linkTo(rest.shift()!.node.item);
      const below = linksAt(depth + 1);
      links.push(
        below ? blockMarkup('navigation-submenu', attributes, below) : blockMarkup('navigation-link', attributes),
      );
    }
    return links.join('\n');
  };
  const navigation = blockMarkup('navigation', LAID_OUT, linksAt(0));
  if (!title) return navigation;
  const level = Number(/^h([1-6])$/i.exec(titleTag)?.[1] ?? 2);
  const heading = `<h${level} class="wp-block-heading">${escapeHtml(title)}</h${level}>`;
  return `${blockMarkup('heading', level === 2 ? {} : { level }, heading)}\n\n${navigation}`;
}

function linkTo({ title, url, tooltip, stored, post, term }: NavItem): Record<string, unknown> {
  // The block would leave out a link to a post that is not published, which a menu shows.
  const target =
    post?.status === 'publish'
      ? { kind: 'post-type', type: post.type, id: post.id }
      : term
        ? { kind: 'taxonomy', type: term.taxonomy === 'post_tag' ? 'tag' : term.taxonomy, id: term.id }
        : { kind: 'custom' };
  return {
    label: title,
    url,
    ...target,
    title: tooltip || undefined,
    rel: stored.xfn || undefined,
    opensInNewTab: stored.target === '_blank' || undefined,
    className: stored.classes.filter(Boolean).join(' ') || undefined,
  };
}
