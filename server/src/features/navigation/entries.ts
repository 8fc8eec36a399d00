import type { NavigationItem } from '../../menus/navigation/items';
import { navigationsOf } from '../../project/navigation/navigations';
import type { Project } from '../../project/project';
import type { MenuEntry, MenuItemEntry } from '../../protocol';
import { problemOf } from './problems';

export function navigationEntries(project: Project): MenuEntry[] {
  return [...navigationsOf(project)].map(([{ name, post, items }, uses]) => {
    let count = 0;
    const entriesOf = (item: NavigationItem): MenuItemEntry[] => {
      const { kind, label, url, printed, target, children } = item;
      if (kind === 'block') return children.flatMap(entriesOf);
      return [
        {
          id: ++count,
          title: label,
          url: printed ? url : undefined,
          type: target?.kind.replace('-', '_') ?? 'custom',
          object: target?.type ?? 'custom',
          objectId: target?.id ?? 0,
          problem: problemOf(project, item),
          children: children.flatMap(entriesOf),
        },
      ];
    };
    const entries = items.flatMap(entriesOf);
    return {
      kind: 'block',
      id: post?.id ?? 0,
      slug: post?.slug ?? '',
      name,
      locations: [],
      uses: [...uses],
      items: entries,
    };
  });
}
