import { type FunctionNode, type Node, type PhpFile, shortName } from '../../php';
import { memoize } from '../../text/memoize';

const MAX_CALLERS = 8;

export function functionsOn(path: readonly Node[]): FunctionNode[] {
  return path.filter((node) => node.kind === 'function');
}

/** A function, then those of the same file that call it by name, then their callers, and so on. */
export const withCallers = memoize((start: FunctionNode, file: PhpFile): readonly FunctionNode[] => {
  const found = new Set([start]);
  for (const { name, form } of found) {
    if (found.size > MAX_CALLERS) break;
    if ((form !== 'function' && form !== 'method') || name.startsWith('__') || !name) continue;
    const call = new RegExp(`${form === 'method' ? '(?:->|::)' : '(?<![\\w>:$])'}${shortName(name)}\\s*\\(`, 'gi');
    for (const { index } of file.text.matchAll(call)) {
      const path = file.pathAt(index + 1);
      const caller = functionsOn(path).at(-1);
      if (caller && path.at(-1)?.kind !== 'string') found.add(caller);
    }
  }
  return [...found];
});
