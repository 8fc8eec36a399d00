import type { HookedCallback } from '../../../registry/request-callbacks/stage';
import type { Post, Term } from '../../../site/site';
import { readablePath } from '../../../site/slugs';
import { displayTitle, plainText } from '../../../site/titles';
import { callbackName } from '../../../text/callback-name';

const TAXONOMY_NOUNS = new Map([
  ['category', 'category'],
  ['post_tag', 'tag'],
  ['post_format', 'post format'],
]);

export function taxonomyNoun(taxonomy: string): string {
  return TAXONOMY_NOUNS.get(taxonomy) ?? `${taxonomy} term`;
}

/** `the page “About”` */
export function namePost(post: Post): string {
  return `the ${post.type} “${displayTitle(post)}”`;
}

export function nameTerm(term: Term): string {
  return `the ${taxonomyNoun(term.taxonomy)} “${plainText(term.name)}”`;
}

/** What follows a noun to say which one a URL asks for. */
export function nameKey(key: string | number): string {
  return typeof key === 'number' ? `with the id ${key}` : `“${readablePath(key)}”`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Without its namespace, since its link tells which one it is. */
export function nameCallback(label: string): string {
  return callbackName(label.slice(label.lastIndexOf('\\') + 1));
}

/** `Shop::guard on template_redirect` */
export function nameHooked({ label, hook }: HookedCallback): string {
  return `${nameCallback(label)} on ${hook}`;
}
