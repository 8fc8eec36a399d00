import { stripTags } from './titles';

const MAX_SLUG_LENGTH = 200;

/** Letters that `remove_accents` replaces although Unicode does not decompose them. */
const PLAIN_LETTERS = new Map(
  (
    'ªa ºo ÐD ßs æae ðd øo þth ØO ĐD đd ĦH ħh ıi ĲIJ ĳij ĸk ĿL ŀl ŁL łl ŉn ŊN ŋn ŒOE œoe ŦT ŧt ſs ƏE ǝe ɑa ' +
    'ÆAE ÞTH ẞSS €E £'
  )
    .split(' ')
    .map((pair) => [pair.slice(0, 1), pair.slice(1)]),
);
const ACCENTED = /[\u00c0-\u017f\u01a0\u01a1\u01af\u01b0\u01cd-\u01dc\u0218-\u021b\u1ea0-\u1ef9]/;
const SAVED_AS_HYPHEN =
  /[/\u00a0\u2000-\u200a\u2011\u2013\u2014\u2028\u2029\u202f]|&(?:nbsp|ndash|mdash|#160|#8209|#821[12]);/g;
const NOT_SAVED =
  /[¡¿«»‹›‘-‟•©®°…™´ˊ\u00ad\u202a-\u202e\ufeff\ufffc]|[\u200b-\u200f]|[\u0300\u0301\u0304\u030c\u0341]/g;

/** `sanitize_title`. A query keeps the accents and punctuation that saving a slug would drop. */
export function sanitizeTitle(title: string, context: 'save' | 'query' = 'save'): string {
  if (/^[a-z0-9_]+(?:-[a-z0-9_]+)*$/.test(title) && title.length <= MAX_SLUG_LENGTH) return title;
  const text = stripTags(context === 'save' ? removeAccents(title) : title).replace(/%(?![0-9a-f]{2})/gi, '');
  const lower = fitEncoded(text.toLowerCase());
  const kept =
    context === 'save' ? lower.replace(SAVED_AS_HYPHEN, '-').replace(NOT_SAVED, '').replace(/×/g, 'x') : lower;
  return kept
    .replace(/[^\0-\x7f]+/g, (run) => Buffer.from(run).toString('hex').replace(/../g, '%$&'))
    .replace(/&.+?;/g, '')
    .replace(/[^%a-z0-9 ._-]/g, '')
    .replace(/[ .-]+/g, '-')
    .replace(/^-|-$/g, '');
}

/** A path with its percent-encoded letters as people write them. Malformed escapes stay. */
export function readablePath(path: string): string {
  return path.replace(/(?:%[89a-f][0-9a-f])+/gi, (run) => {
    const text = Buffer.from(run.replaceAll('%', ''), 'hex').toString();
    return text.includes('\ufffd') ? run : text;
  });
}

function removeAccents(text: string): string {
  return text
    .normalize('NFC')
    .replace(
      /[^\0-\x7f]/g,
      (letter) =>
        PLAIN_LETTERS.get(letter) ?? (ACCENTED.test(letter) ? letter.normalize('NFD').replace(/\p{M}/gu, '') : letter),
    );
}

/** As many whole characters as fit a slug once they are percent-encoded. */
function fitEncoded(text: string): string {
  let length = 0;
  let end = 0;
  for (const character of text) {
    length += character < '\x80' ? 1 : 3 * Buffer.byteLength(character);
    if (length > MAX_SLUG_LENGTH) break;
    end += character.length;
  }
  return text.slice(0, end);
}
