// The typography that WordPress gives English text: curly quotes, primes, dashes and ellipses.

type Rewrite = readonly [pattern: RegExp, replacement: string];

interface QuoteStyle {
  readonly straight: string;
  readonly opening: string;
  readonly closing: string;
  readonly prime: string;
  /** Settles the quotes that their neighbours alone decide. */
  readonly rules: readonly Rewrite[];
}

// Private-use characters stand for quotes that are settled, while the rest are being paired.
const OPENER = '\uf8f0';
const APOSTROPHE = '\uf8f1';

const SPACE = String.raw`[\r\n\t \u00a0]|&nbsp;`;
const PHRASE_END = String.raw`(?=$|[.,:;!?)}\]-]|&gt;|${SPACE})`;
const NUMBER = String.raw`\d[.,\d]*`;
const BARE_AMPERSAND = /&(?!#(?:\d+|x[a-f\d]+);|[a-z1-4]{1,8};)/gi;
const LITERAL_ELEMENTS = /^<(\/?)(pre|code|kbd|style|script|tt)[ >]/;

const rule = (pattern: string, replacement: string): Rewrite => [new RegExp(pattern, 'g'), replacement];

const SPELLINGS: readonly Rewrite[] = [
  [/\.\.\./g, '&#8230;'],
  [/``/g, '&#8220;'],
  [/''/g, '&#8221;'],
  [/ \(tm\)/g, ' &#8482;'],
  [/'tain't/g, '&#8217;tain&#8217;t'],
  [/'(?=twere|twas|tis|twill|til|bout|nuff|round|cause|em)/g, '&#8217;'],
];

const SINGLE: QuoteStyle = {
  straight: "'",
  opening: '&#8216;',
  closing: '&#8217;',
  prime: '&#8242;',
  rules: [
    rule(String.raw`'(\d\d)'${PHRASE_END}`, `${APOSTROPHE}$1&#8217;`),
    rule(String.raw`'(\d\d)"${PHRASE_END}`, `${APOSTROPHE}$1&#8221;`),
    rule(String.raw`'(?=\d\d(?![%\d]|[.,]\d))`, APOSTROPHE),
    rule(`(?<=^|${SPACE})'(${NUMBER})'`, `${OPENER}$1&#8217;`),
    rule(`(?<=^|[([{"-]|&lt;|${SPACE})'`, OPENER),
    rule(String.raw`(?<!${SPACE})'(?!$|[.,:;!?"'(){}[\]-]|&[lg]t;|${SPACE})`, APOSTROPHE),
  ],
};

const DOUBLE: QuoteStyle = {
  straight: '"',
  opening: '&#8220;',
  closing: '&#8221;',
  prime: '&#8243;',
  rules: [
    rule(`(?<=^|${SPACE})"(${NUMBER})"`, `${OPENER}$1&#8221;`),
    rule(`(?<=^|[([{-]|&lt;|${SPACE})"(?!${SPACE})`, OPENER),
  ],
};

const SIGNS: readonly Rewrite[] = [
  [/---/g, '&#8212;'],
  rule(`(?<=^|${SPACE})--(?=$|${SPACE})`, '&#8212;'),
  [/(?<!xn)--/g, '&#8211;'],
  rule(`(?<=^|${SPACE})-(?=$|${SPACE})`, '&#8211;'),
  rule(String.raw`\b(?!0x)(${NUMBER})x(${NUMBER})\b`, '$1&#215;$2'),
  [BARE_AMPERSAND, '&#038;'],
];

/** `wptexturize()`. Comments, tags and the text of elements such as `<code>` keep their characters. */
export function texturize(html: string): string {
  if (!/['"`&<.(-]|\dx/.test(html)) return html;
  const literal: string[] = [];
  return html.replace(/<!--.*?(?:-->|$)|<[^>]*>?|[^<]+/gs, (part) => {
    if (part.startsWith('<!--')) return part;
    if (!part.startsWith('<')) return literal.length > 0 ? part : texturizeText(part);
    const [, closes, element] = LITERAL_ELEMENTS.exec(part) ?? [];
    if (element && !closes) literal.push(element);
    else if (element && literal.at(-1) === element) literal.pop();
    return part.replace(BARE_AMPERSAND, '&#038;');
  });
}

function texturizeText(text: string): string {
  const quoted = curl(curl(rewrite(text, SPELLINGS), SINGLE), DOUBLE).replaceAll('"', DOUBLE.closing);
  return rewrite(quoted, SIGNS);
}

function rewrite(text: string, rewrites: readonly Rewrite[]): string {
  return rewrites.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
}

function curl(text: string, style: QuoteStyle): string {
  if (!text.includes(style.straight)) return text;
  return rewrite(text, style.rules)
    .split(OPENER)
    .map((stretch, index) => closeQuotes(stretch, style, index > 0 && !stretch.includes(style.closing)))
    .join(style.opening)
    .replaceAll(APOSTROPHE, SINGLE.closing);
}

/** After a digit a quote means feet or inches, unless nothing else can close the quotation that is open. */
function closeQuotes(stretch: string, style: QuoteStyle, isOpen: boolean): string {
  const followsDigit = (at: number) => /\d/.test(stretch.charAt(at - 1));
  const endings = [...stretch.matchAll(new RegExp(style.straight + PHRASE_END, 'g'))].map(({ index }) => index);
  const lastResort =
    isOpen && endings.every(followsDigit) ? (endings.findLast((at) => stretch[at + 1] === '.') ?? endings.at(-1)) : -1;
  return stretch.replaceAll(style.straight, (quote, at: number) => {
    if (at !== lastResort && followsDigit(at)) return style.prime;
    return endings.includes(at) ? style.closing : quote;
  });
}
