import { decodeHTML } from 'entities';

/** Stored HTML, such as a title, as the text that a reader sees. */
export function plainText(html: string): string {
  return /[<&]/.test(html) ? decodeHTML(stripTags(html)) : html;
}

/** A title for lists, where an empty one would leave nothing to click. */
export function displayTitle({ title }: { readonly title: string }): string {
  return plainText(title).replace(/\s+/g, ' ').trim() || '(no title)';
}

/** A `<` that white space follows is text, as it is for PHP. */
export function stripTags(html: string): string {
  return html.replace(/<(?!\s)[^>]*(?:>|$)/g, '');
}
