import { derived } from '../../base/derived';
import { type FunctionNode, type Node, type PhpFile, shortName } from '../../php';

const MAX_CALLERS = 8;

export function functionsOn(path: readonly Node[]): FunctionNode[] {
  return path.filter((node) => node.kind === 'function');
}

/** A function, then those of the same file that call it by name, then their callers, and so on. */
export const withCallers = derived((start: FunctionNode, file: PhpFile): readonly FunctionNode[] => {
  const found = new Set([start]);
  for (const { name, form } of found) {
    if (found.size > MAX_CALLERS) break;
    if ((form !== 'function' && form !== 'method') || name.startsWith('__') || !name) continue;
    // A pattern that starts with what stands before the name is many times slower.
    for (const { index } of file.text.matchAll(new RegExp(`${shortName(name)}\\s*\\(`, 'gi'))) {
      const before = file.text.slice(Math.max(0, index - 2), index);
      if (form === 'method' ? before !== '->' && before !== '::' : /[\w>:$]$/.test(before)) continue;
      const path = file.pathAt(index + 1);
      const caller = functionsOn(path).at(-1);
      if (caller && path.at(-1)?.kind !== 'string') found.add(caller);
    }
  }
  return [...found];
});
