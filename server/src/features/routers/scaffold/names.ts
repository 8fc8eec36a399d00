import { sanitizeTitle } from '../../../site/slugs';

/** The plain ASCII words of users' text: all of it that may go into a name, a path or a comment. */
export function wordsOf(text: string): string[] {
  return (
    sanitizeTitle(text.replace(/[^\p{L}\p{N}]+/gu, ' '))
      .replace(/%../g, '')
      .match(/[a-z0-9]+/g) ?? []
  );
}

export function titleOf(words: readonly string[]): string {
  return words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join(' ');
}

/** The words, with a number after them if that is what it takes to be free. */
export function freeWords(words: readonly string[], isTaken: (words: readonly string[]) => boolean): readonly string[] {
  let candidate = words;
  for (let number = 2; isTaken(candidate); number++) candidate = [...words, String(number)];
  return candidate;
}
