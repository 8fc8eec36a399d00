// Block navigation in the Menus view. Node ids are `navigation/KEY`, then `/uses` or an item's place, as in `/0/2`.
import { allItems, type NavigationItem } from '../../menus/navigation/items';
import { type Navigation, navigationsOf, type NavigationUse } from '../../project/navigation/navigations';
import type { Project } from '../../project/project';
import type { TreeNode, TreeParams } from '../../protocol';
import { readablePath } from '../../site/slugs';
import { plural } from '../../text/plural';
import { previewSubjectOf } from './preview';
import { problemOf, shortUrl } from './problems';

const ICONS: Readonly<Record<string, string>> = {
  home: 'home',
  block: 'symbol-misc',
  'post-type': 'file',
  taxonomy: 'tag',
};

export function navigationTree(project: Project, { parent }: TreeParams): TreeNode[] {
  if (parent !== undefined && !parent.startsWith('navigation/')) return [];
  const all = [...navigationsOf(project)].map(([navigation, uses], index) => {
    return { id: `navigation/${navigation.post?.id ?? `${navigation.kind}-${index}`}`, navigation, uses };
  });
  if (parent === undefined) return all.map(({ id, navigation, uses }) => navigationNode(project, id, navigation, uses));
  const { id, navigation, uses } = all.find((each) => `${parent}/`.startsWith(`${each.id}/`)) ?? {};
  if (!navigation || !uses) return [];
  const path = parent.slice(id!.length).split('/').slice(1);
  if (path[0] === 'uses') return uses.map((use, index) => useNode(`${parent}/${index}`, use));
  const items = path.reduce((level, index) => level[Number(index)]?.children ?? [], navigation.items);
  const nodes = items.map((item, index) => itemNode(project, `${parent}/${index}`, item));
  if (path.length > 0 || uses.length === 0) return nodes;
  return [
    ...nodes,
    { id: `${id}/uses`, label: 'Used in', description: String(uses.length), icon: 'references', children: 'collapsed' },
  ];
}

function navigationNode(
  project: Project,
  id: string,
  navigation: Navigation,
  uses: readonly NavigationUse[],
): TreeNode {
  const { kind, name, post, location, items } = navigation;
  const all = allItems(items);
  const broken = all.filter(({ item }) => problemOf(project, item)).length;
  const facts = [
    post && `#${post.id}`,
    post && post.status !== 'publish' && post.status,
    plural(all.length, 'item'),
    broken > 0 && `${broken} broken`,
    uses.some(({ isFallback }) => isFallback) && 'fallback',
    uses.length === 0 ? 'not used' : uses.length === 1 ? uses[0]!.label : plural(uses.length, 'use'),
    kind === 'fallback' && project.site.kind === 'sample' && 'sample site',
  ];
  const about = {
    saved: 'A navigation, saved in the database',
    inline: 'Written in a Navigation block',
    fallback: 'What WordPress shows for a Navigation block that names no menu, while the site has no navigation',
  };
  return {
    id,
    label: name,
    description: facts.filter(Boolean).join(' · '),
    tooltip: about[kind],
    icon: 'compass',
    tone: broken > 0 ? 'warning' : uses.length === 0 ? 'muted' : undefined,
    children: items.length + uses.length > 0 ? 'collapsed' : undefined,
    location,
    kind: !post || post.status === 'publish' ? 'navigation' : undefined,
    data: { subject: previewSubjectOf(navigation) },
  };
}

function itemNode(project: Project, id: string, item: NavigationItem): TreeNode {
  const { kind, label, url, printed, target, location, children } = item;
  const problem = problemOf(project, item);
  const origin = kind === 'page' ? 'From a page list' : target && `${target.type} ${target.id}`;
  const isTestable = printed && /^\/[^…]*$/.test(shortUrl(project, url));
  return {
    id,
    label,
    description: [problem && (printed ? '404' : 'left out'), readablePath(shortUrl(project, url))]
      .filter(Boolean)
      .join(' · '),
    tooltip: [origin, url, problem].filter(Boolean).join('\n'),
    icon: problem ? 'warning' : (ICONS[target?.kind ?? kind] ?? 'link'),
    tone: problem ? 'warning' : kind === 'block' ? 'muted' : undefined,
    children: children.length > 0 ? 'collapsed' : undefined,
    location,
    kind: isTestable ? 'url' : undefined,
    data: isTestable ? { url } : undefined,
  };
}

function useNode(id: string, { label, location, isFallback }: NavigationUse): TreeNode {
  return { id, label, description: isFallback ? 'as the fallback' : undefined, icon: 'layout', location };
}
