import type { Author, Post, Site, Term } from '../../site/site';
import { sanitizeTitle } from '../../site/slugs';
import { lastSegment, type QueryValues } from './values';

/** Why the main query ends in a 404. */
export type Missing =
  /** The var `error` is 404: no rule matched, or one says so. */
  | { readonly kind: 'error' }
  | { readonly kind: 'bad-date' }
  /** `key` is an id, or a slug or path. */
  | { readonly kind: 'post'; readonly postType: string; readonly key: string | number }
  | { readonly kind: 'hidden' | 'other-date' | 'other-author' | 'other-words'; readonly post: Post }
  | { readonly kind: 'term'; readonly taxonomy: string; readonly key: string | number }
  | { readonly kind: 'author'; readonly key: string | number }
  | { readonly kind: 'no-posts' }
  | { readonly kind: 'page-number'; readonly asked: number; readonly pages: number; readonly post?: Post }
  | { readonly kind: 'feed'; readonly name: string };

/** What the content holds for a question. */
export interface Answer {
  readonly post?: Post;
  readonly term?: Term;
  readonly author?: Author;
  readonly missing?: Missing;
}

export function isOfDate(post: Post, date: QueryValues['date']): boolean {
  const parts = post.date.split(/[-: ]/);
  return date.every((part, at) => part === undefined || part === Number(parts[at]));
}

/** The id or the slug of the author that the vars name. */
export function authorKeyOf(values: QueryValues): string | number | undefined {
  if (values.isSet('author_name')) return lastSegment(values.text('author_name'));
  return values.authorIds.find((id) => id > 0);
}

export function findAuthor({ authors }: Site, key: string | number): Author | undefined {
  const slug = sanitizeTitle(String(key), 'query');
  return authors.find(({ id, login }) => (typeof key === 'number' ? id === key : sanitizeTitle(login) === slug));
}
