import { authorSlugOf } from '../../site/permalinks';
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
  /** Whether it turned on how many posts the list has. The first page of most archives is there even with none. */
  readonly counted?: boolean;
}

export function isOfDate(post: Pick<Post, 'date'>, date: QueryValues['date']): boolean {
  // In `2024-05-06 09:30:00`, each part after the year has two digits.
  const partAt = (at: number) => Number(post.date.slice(at && 2 + 3 * at, 4 + 3 * at));
  return date.every((part, at) => part === undefined || part === partAt(at));
}

/** The id or the slug of the author that the vars name. */
export function authorKeyOf(values: QueryValues): string | number | undefined {
  if (values.isSet('author_name')) return lastSegment(values.text('author_name'));
  return values.authorIds.find((id) => id > 0);
}

export function findAuthor({ authors }: Site, key: string | number): Author | undefined {
  const slug = sanitizeTitle(String(key), 'query');
  return authors.find((author) => (typeof key === 'number' ? author.id === key : authorSlugOf(author) === slug));
}

/** Whether a post has each word of a search. */
export function hasWords(site: Site, post: Post, search: string): boolean {
  const text = `${post.title}\n${post.excerpt}\n${site.contentOf(post).text}`.toLowerCase();
  const words = search.toLowerCase().split(/[\s+,"]+/);
  return words.every((word) => text.includes(word));
}
