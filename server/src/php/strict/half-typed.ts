import { derived } from '../../base/derived';
import { isBlade, phpOfBlade } from '../blade/parts';
import type { Span } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { syntaxErrorIn } from './errors';

/**
 * The functions, and the statements outside any, in which the forgiving parser had to recover. None unless the strict
 * parser confirms that the file has a syntax error, so a sound file never loads it.
 */
export const halfTypedParts = derived((file: PhpFile): readonly Span[] => {
  const { recoveries } = file;
  if (recoveries.length === 0 || !syntaxErrorIn(isBlade(file.uri) ? phpOfBlade(file.text) : file.text)) return [];
  return [...new Set(recoveries.map((offset) => partAt(file, offset)))].map(({ start, end }) => ({ start, end }));
});

function partAt(file: PhpFile, offset: number): Span {
  // Where one statement runs into the next, it is the first that lacks its end.
  const path = file.pathAt(Math.max(0, offset - 1));
  const fn = path.findLast(({ kind }) => kind === 'function');
  return fn ?? path.find(({ kind }) => !['block', 'if', 'class'].includes(kind)) ?? { start: offset, end: offset };
}
