import type { Position } from '../text/location';
import { type SourcedText, verbatim } from '../text/sourced-text';
import type { Passage } from './passage';
import { htmlCode, markdownCode, splitTwig, withoutIndexes, withoutMarkdown } from './prose';

const ABOUT_THE_PROJECT = /^(?:readme|contributing|faq|install|todo)/i;
const ABOUT_THE_PAST = /^(?:change|history|upgrad|release|licen[cs]e|copying)/i;

/** A content file's passages, by the format that its name gives. Anything else is HTML. */
export function passagesOfDocument(uri: string, text: string, positionAt: (offset: number) => Position): Passage[] {
  const name = uri.slice(uri.lastIndexOf('/') + 1);
  const source = verbatim(text, uri);

  if (/\.(?:md|markdown|txt)$/i.test(name)) {
    const isHistory = ABOUT_THE_PAST.test(name);
    const isProse = isHistory || ABOUT_THE_PROJECT.test(name);
    return [
      {
        text: isProse ? withoutIndexes(withoutMarkdown(text)) : withoutMarkdown(text),
        source,
        origin: isProse ? 'prose' : 'content',
        whole: !isProse,
        plain: true,
        examples: () => (isHistory ? [{ start: 0, end: text.length }] : markdownCode(text)),
      },
    ];
  }
  if (!/\.twig$/i.test(name)) return [htmlPassage(source)];

  const { markup, strings } = splitTwig(text);
  const calls = strings.map(({ start, end }): Passage => {
    const string = verbatim(text.slice(start, end), uri, positionAt(start));
    // `~` may join it to others, so it is not whole.
    return { ...htmlPassage(string), origin: 'call', whole: false, delimiterAt: () => text[end] };
  });
  return [...calls, htmlPassage(source, markup)];
}

export function htmlPassage(source: SourcedText, text = source.text): Passage {
  return { text, source, origin: 'content', whole: true, examples: () => htmlCode(text) };
}
