import { visit } from 'jsonc-parser';
import type { Location } from '../../text/location';
import type { Piece, SourcedText } from '../../text/sourced-text';
import type { Places } from './to-source';

interface Token {
  readonly offset: number;
  readonly length: number;
  readonly line: number;
  readonly character: number;
}

/** Where the objects of a snapshot start, and where its posts' texts are. `text` is valid JSON. */
export function placesIn(text: string, uri: string): Places {
  const tokens = new Map<string, Token>();
  visit(text, {
    onObjectBegin(offset, length, line, character, pathOf) {
      const path = pathOf();
      if (typeof path.at(-1) === 'number') tokens.set(path.join('.'), { offset, length, line, character });
    },
    onLiteralValue(value, offset, length, line, character, pathOf) {
      const path = typeof value === 'string' ? pathOf() : [];
      const holdsText = path.at(-1) === 'content' || path.at(-1) === 'excerpt' || path.at(-2) === 'meta';
      if (holdsText) tokens.set(path.join('.'), { offset, length, line, character });
    },
  });

  const within = ({ line, character }: Token, start: number, end: number): Location => ({
    uri,
    range: { start: { line, character: character + start }, end: { line, character: character + end } },
  });

  function sourced(token: Token): SourcedText {
    const body = text.slice(token.offset + 1, token.offset + token.length - 1);
    const pieces: Piece[] = [];
    let offset = 0;
    for (const { 0: written, index } of body.matchAll(/\\u.{4}|\\.|[^\\]+/g)) {
      const verbatim = !written.startsWith('\\');
      const length = verbatim ? written.length : 1;
      pieces.push({ offset, length, verbatim, location: within(token, index + 1, index + 1 + written.length) });
      offset += length;
    }
    return { text: JSON.parse(`"${body}"`) as string, pieces };
  }

  return {
    locate(path) {
      const token = tokens.get(path);
      return token && within(token, 0, token.length);
    },
    written(path) {
      const token = tokens.get(path);
      return token && text.slice(token.offset, token.offset + token.length);
    },
    string(path) {
      const token = tokens.get(path);
      return token && sourced(token);
    },
  };
}
