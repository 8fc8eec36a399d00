import { WORD } from './byte-set';
import type { Anchor } from './syntax';

export function anchorHolds(anchor: Anchor, subject: string, at: number): boolean {
  switch (anchor) {
    case 'start':
      return at === 0;
    case 'line-start':
      return at === 0 || (subject[at - 1] === '\n' && at < subject.length);
    case 'end':
      return at === subject.length || (at === subject.length - 1 && subject[at] === '\n');
    case 'very-end':
      return at === subject.length;
    case 'line-end':
      return at === subject.length || subject[at] === '\n';
    case 'word-boundary':
      return isWord(subject, at - 1) !== isWord(subject, at);
    case 'not-word-boundary':
      return isWord(subject, at - 1) === isWord(subject, at);
    case 'word-start':
      return !isWord(subject, at - 1) && isWord(subject, at);
    case 'word-end':
      return isWord(subject, at - 1) && !isWord(subject, at);
  }
}

function isWord(subject: string, at: number): boolean {
  return WORD[subject.charCodeAt(at)] === 1;
}
