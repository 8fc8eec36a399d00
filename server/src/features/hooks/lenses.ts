import type { CodeLens } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import { listenersDeclaredIn } from '../../project/hooks/declared';
import { declaredFunctionOf, identityOf } from '../../project/hooks/listener';
import type { Project, SourceFile } from '../../project/project';
import { DEFAULT_PRIORITY } from '../../registry/hooks/api';
import { isPattern, shownName } from '../../registry/hooks/names';
import { plural } from '../../text/plural';
import { shownPriority } from './listener-table';

const MOST_ON_A_LINE = 3;

/** Over each function and method, the hooks that it listens to. A closure stands in its own call, and needs none. */
export function hookLenses(project: Project, { uri, kind }: SourceFile): CodeLens[] {
  if (kind !== 'php') return [];
  const placed = listenersDeclaredIn(project, uri).flatMap((listener) => {
    const declaration = listener.callable.declaration ?? declaredFunctionOf(project, listener)?.location;
    return declaration && !listener.callable.name.endsWith('{closure}') ? { listener, range: declaration.range } : [];
  });
  return [...groupBy(placed, ({ range }) => range.start.line).values()].flatMap((line) => {
    const { range } = line[0]!;
    const listeners = [
      ...new Map(line.map(({ listener }) => [`${listener.hook} ${listener.priority}`, listener])).values(),
    ];
    const shown = listeners.length > MOST_ON_A_LINE ? listeners.slice(0, MOST_ON_A_LINE - 1) : listeners;
    const references = (some: typeof listeners) => ({
      command: 'signpost.showReferences',
      arguments: [uri, range.start, some.map(({ hookAt, location }) => hookAt ?? location)],
    });
    const lenses = shown.map((listener): CodeLens => {
      const { hook: name, priority } = listener;
      // The editor takes `$(name)` for an icon.
      const hook = shownName(name).replaceAll('$(', '$ (');
      const title = `On ${hook}${priority === DEFAULT_PRIORITY ? '' : ` (${shownPriority(priority)})`}`;
      const showing = { command: 'signpost.showHook', arguments: [{ name, id: identityOf(listener) }] };
      return { range, command: { title, ...(isPattern(name) ? references([listener]) : showing) } };
    });
    const others = listeners.slice(shown.length);
    const title = plural(others.length, 'more hook');
    return others.length > 0 ? [...lenses, { range, command: { title, ...references(others) } }] : lenses;
  });
}
