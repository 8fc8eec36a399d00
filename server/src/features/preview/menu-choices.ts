import { menuAssignmentOf, menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';

/** A menu to try a walker, a filter or a template on. */
export interface MenuChoice {
  readonly id: string;
  readonly label: string;
  readonly menuId: number;
  readonly location?: string;
  readonly chosen: boolean;
}

/** Each location, then each menu that has none. Unless one is `wanted`, the first that `source` names is chosen. */
export function menuChoices(project: Project, source: string, wanted?: string): MenuChoice[] {
  const assigned = [...menuAssignmentOf(project)].map(([location, { menu }]) => ({ menu, location }));
  const loose = menusOf(project).filter((menu) => !assigned.some((entry) => entry.menu === menu));
  const bySize = loose.toSorted((a, b) => b.items.length - a.items.length);
  const all = [...assigned, ...bySize.map((menu) => ({ menu, location: undefined }))].map(({ menu, location }) => ({
    id: location === undefined ? `menu ${menu.slug}` : `location ${location}`,
    label: location === undefined ? menu.name : `${menu.name} (${location})`,
    menuId: menu.id,
    location,
    isNamed: [location, menu.slug].some((name) => source.includes(`'${name}'`) || source.includes(`"${name}"`)),
  }));
  const chosen = all.find(({ id }) => id === wanted) ?? all.find(({ isNamed }) => isNamed) ?? all[0];
  return all.map(({ isNamed, ...choice }) => ({ ...choice, chosen: choice.id === chosen?.id }));
}
