import { derived } from '../../../base/derived';
import type { Project } from '../../../project/project';
import type { TreeNode, TreeParams } from '../../../protocol';
import { apiChildren, apiFolders } from '../../rest/tree';
import { byPlugin, inOrder } from './arrangements';
import type { Entry } from './entries';

type Levels = Map<string | undefined, readonly (readonly [id: string, entry: Entry])[]>;

const levelsOf = derived((project: Project, arrange: (project: Project) => readonly Entry[]): Levels => {
  const levels: Levels = new Map();
  const uses = new Map<string, number>();
  const add = (parent: string | undefined, entries: readonly Entry[]) => {
    const level = entries.map((entry) => {
      uses.set(entry.key, (uses.get(entry.key) ?? 0) + 1);
      return [`${uses.get(entry.key)}:${entry.key}`, entry] as const;
    });
    levels.set(parent, level);
    for (const [id, { children }] of level) if (children) add(id, children);
  };
  add(undefined, arrange(project));
  return levels;
});

export function routeTree(project: Project, { parent, mode }: TreeParams): TreeNode[] {
  const ofApi = parent === undefined ? undefined : apiChildren(project, parent);
  if (ofApi) return ofApi;
  const level = levelsOf(project, mode === 'order' ? inOrder : byPlugin).get(parent) ?? [];
  const nodes = level.map(([id, entry]) => ({ id, location: entry.location, ...entry.describe() }));
  return parent === undefined ? [...nodes, ...apiFolders(project)] : nodes;
}
