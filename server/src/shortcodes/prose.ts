// Content files are not posts: they have brackets of their own, and show shortcodes as examples.
import type { Span } from './shortcode';
import { spansOf, splice } from './spans';
import { CLOSER } from './tag-name';

/** Stands in a text for a character that a template or PHP computes. */
export const HOLE = '\ufffc';

/** Ends a string that stops inside a shortcode. */
export const REST_OF_SHORTCODE = ` ${HOLE}]`;

const LINK_LABEL = String.raw`\[(?:[^[\]\n]|\[[^[\]\n]*\]){0,300}\]`;
const DEFINITION = /^ {0,3}\[([^[\]\n]+)\]:[ \t]*\S/gm;
const LINK = new RegExp(String.raw`\\\[|${LINK_LABEL}(?=\()|\[[^[\]\n]*\](?:\[[^[\]\n]*\])?`, 'g');

/** Blanks what Markdown takes for itself (links, escapes), and each `<` that starts no HTML. Keeps every offset. */
export function withoutMarkdown(text: string): string {
  const labels = new Set(Array.from(text.matchAll(DEFINITION), ([, label]) => label!.toLowerCase()));
  const isDefined = (reference: string) => {
    const label = reference.replace(/\[\]$/, '');
    return labels.has(label.slice(label.lastIndexOf('[') + 1, -1).toLowerCase());
  };
  return text
    .replace(LINK, (link, offset: number) => {
      const isMarkdown = link === '\\[' || text[offset + link.length] === '(' || isDefined(link);
      return isMarkdown ? link.replace(/[[\]]/g, ' ') : link;
    })
    .replace(/<(?![a-zA-Z/!])/g, ' ');
}

const TWIG = /\{\{.*?(?:\}\}|$)|\{%.*?(?:%\}|$)|\{#.*?(?:#\}|$)/gs;
const TWIG_STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;

/** A template's own text with holes for Twig's, and the strings that Twig hands to a shortcode filter or function. */
export function splitTwig(text: string): { readonly markup: string; readonly strings: readonly Span[] } {
  const tags = spansOf(text, TWIG);
  const strings = tags.flatMap(({ start, end }) => {
    const tag = text.slice(start, end);
    if (tag.startsWith('{#') || !tag.includes('shortcode')) return [];
    return spansOf(tag, TWIG_STRING).map((string) => ({
      start: start + string.start + 1,
      end: start + string.end - 1,
    }));
  });
  return { markup: splice(text, tags, ({ start, end }) => text.slice(start, end).replace(/[^\r\n]/g, HOLE)), strings };
}

const HTML_CODE = /<(code|pre|kbd|samp|tt|script|style|textarea)(?=[\s>]).*?(?:<\/\1\s*>|$)/gis;
const FENCED_CODE = /^[ \t>]*(`{3,}(?!.*`)|~{3,})[^]*?(?:^[ \t>]*\1|(?![^]))/gm;
const INLINE_CODE = /(?<!`)(`{1,3})(?!`)(?:(?!\n[ \t\r]*\n)[^])*?(?<!`)\1(?!`)/g;
const INDENTED_CODE = /(?<=\n\r?\n|\r\r)(?:(?: {4}|\t).*\r?\n?)+/g;
const CHANGELOG = /^(?:={2,}|#+) *(?:change ?log|upgrade notice)\b[^]*/gim;

/** Elements that hold code, where a bracket is an example or another language's. */
export function htmlCode(text: string): Span[] {
  return spansOf(text, HTML_CODE);
}

/** The same for Markdown and WordPress's readme format, with the changelog, which speaks of the past. */
export function markdownCode(text: string): Span[] {
  const code = [FENCED_CODE, INLINE_CODE, INDENTED_CODE, CHANGELOG].flatMap((pattern) => spansOf(text, pattern));
  return [...code, ...htmlCode(text)];
}

const INDEXES = new RegExp(String.raw`\\\[|(?<=[\w${HOLE}])(?:\[[^[\]\s/]*\])+`, 'g');

/** For text that may never reach `do_shortcode`: blanks the brackets of `field[gallery]` and of a pattern's `\[`. */
export function withoutIndexes(text: string): string {
  const closed = new Set(Array.from(text.matchAll(CLOSER), ([, tag]) => `[${tag}]`));
  return text.replace(INDEXES, (indexes) =>
    indexes.replace(/\[[^[\]]*\]?/g, (index) => (closed.has(index) ? index : index.replace(/[[\]]/g, ' '))),
  );
}
