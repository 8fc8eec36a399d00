// `findme=1`: for an editor, the posts that hold one of the plugin's shortcodes.
import type { Post } from '../site/site';
import { escapeHtml } from '../menus/formatting/escape';
import { isTruthy } from '../menus/formatting/php-strings';
import { postTitle } from '../menus/formatting/titles';
import type { SiteView } from '../menus/site-view';
import { cleanText } from './values';

const OPENERS = [
  { text: '[custom_menu_wizard', className: 'cmw-demo-found-old' },
  { text: '[cmwizard', className: 'cmw-demo-found-new' },
];
const ANY_OPENER = /\[(?:custom_menu_wizard|cmwizard)/i;
const STATUSES = ['publish', 'draft', 'future', 'pending', 'private'];
/** Core's own types that a search never returns. */
const UNSEARCHED = /^(?:wp_|(?:nav_menu_item|revision|custom_css|customize_changeset|oembed_cache|user_request)$)/;

interface Holder {
  readonly post: Post;
  readonly where: 'content' | 'meta' | 'content+meta';
  /** The text that the plugin looks in, to say which shortcodes there are. */
  readonly searched: readonly string[];
}

/** Newest first. */
export function postsWithWizard({ site }: SiteView): Holder[] {
  return site.posts
    .filter(({ type, status }) => STATUSES.includes(status) && !UNSEARCHED.test(type))
    .flatMap((post): Holder[] => {
      const inContent = post.bracketWords.some((word) => ANY_OPENER.test(`[${word}`));
      const meta = post.meta.map(([, value]) => value).join(' ');
      const inMeta = ANY_OPENER.test(meta);
      if (!inContent && !inMeta) return [];
      const [teaser = ''] =
        inContent && post.password === '' ? site.contentOf(post).text.split(/<!--(?:more|nextpage)/) : [];
      return [{ post, where: inContent ? (inMeta ? 'content+meta' : 'content') : 'meta', searched: [teaser, meta] }];
    })
    .sort((a, b) => b.post.date.localeCompare(a.post.date));
}

export function findMeHtml(view: SiteView, title: string | undefined): string {
  const entries = postsWithWizard(view).map((holder) => entryHtml(holder, view));
  const list = entries.length > 0 ? `<dl>${entries.join('')}</dl>` : '<p>No CMW shortcodes found.</p>';
  const heading = escapeHtml(cleanText(title));
  return `<div class="cmw-list-posts-with-shortcodes">${isTruthy(heading) ? `<h3>${heading}</h3>` : ''}${list}</div>`;
}

function entryHtml({ post, where, searched }: Holder, { links }: SiteView): string {
  const found = [...new Set(searched.flatMap((text) => OPENERS.filter((opener) => text.includes(opener.text))))];
  const tooltip = `${post.type} #${post.id}, ${where}, ${found.map(({ text }) => `${text}]`).join(' and ')}`;
  const prefix = post.password ? 'Protected: ' : post.status === 'private' ? 'Private: ' : '';
  const link = `<a href="${links.post(post)}"  title="${tooltip}">${postTitle(prefix + post.title)}</a>`;
  return `<dt class="${found.map(({ className }) => className).join(' ')}">${link}</dt>`;
}
