import { decodeHTML } from 'entities';

/** Stored HTML, such as a title, as the text that a reader sees. */
export function plainText(html: string): string {
  return /[<&]/.test(html) ? decodeHTML(stripTags(html)) : html;
}

/** A title for lists, where an empty one would leave nothing to click. */
export function displayTitle({ title }: { readonly title: string }): string {
  return plainText(title).replace(/\s+/g, ' ').trim() || '(no title)';
}

/** As PHP's `strip_tags`, for which tags nest and a `<` that white space follows is text. */
export function stripTags(html: string): string {
  let depth = 0;
  return html.replace(/<(?![ \t-\r])|>|[^>][^<>]*/g, (token) => {
    if (token === '<') depth++;
    else if (depth === 0) return token;
    else if (token === '>') depth--;
    return '';
  });
}
