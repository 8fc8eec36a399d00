import { groupBy } from '../../base/collections';
import { type Neighbour, neighboursUnder } from '../../project/pages/neighbours';
import type { Project } from '../../project/project';
import type { TreeNode } from '../../protocol';
import { ancestorsOf, postById, postsOfType } from '../../site/lookup';
import { readablePath } from '../../site/slugs';

/** One plugin may add a hundred rules under one word, which would bury the pages. */
const MAX_UNGROUPED = 3;
const KINDS = {
  'post-type': { label: 'post type', icon: 'files' },
  'virtual-page': { label: 'virtual page', icon: 'symbol-event' },
  route: { label: 'route', icon: 'milestone' },
  rule: { label: 'rewrite rule', icon: 'regex' },
} as const;

/** What code puts under a page or, with a prefix, in one group of that. */
export function neighbourNodes(project: Project, pageId: number, prefix?: string): TreeNode[] {
  const page = postById(project.site, pageId);
  const depth = page ? ancestorsOf(project.site, page).length + 1 : 0;
  const groups = groupBy(neighboursUnder(project, pageId), ({ path }) =>
    path.startsWith('/?') ? '/?' : `${path.split('/', depth + 2).join('/')}/`,
  );
  const nodesOf = (group: readonly Neighbour[] = []): TreeNode[] => group.map((each) => neighbourNode(project, each));
  if (prefix !== undefined) return nodesOf(groups.get(prefix));
  return [...groups].flatMap(([start, group]) =>
    group.length <= MAX_UNGROUPED
      ? nodesOf(group)
      : {
          id: `under/${pageId}${start}`,
          label: `${readablePath(start)}…`,
          description: `${group.length} addresses`,
          icon: 'folder',
          children: 'collapsed',
        },
  );
}

function neighbourNode({ site }: Project, neighbour: Neighbour): TreeNode {
  const { kind, path, source, location } = neighbour;
  const url = neighbour.url();
  const isType = kind === 'post-type';
  return {
    id: isType ? `type/${source}` : `${kind}/${path}`,
    label: readablePath(path),
    description: `${KINDS[kind].label} · ${source}`,
    icon: KINDS[kind].icon,
    children: isType && postsOfType(site, source).length > 0 ? 'collapsed' : undefined,
    location,
    ...(url && { kind: 'url', data: { url, path } }),
  };
}
