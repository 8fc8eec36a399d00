import type { NavMenu } from '../../menus/nav-menu';
import { menuAssignmentOf, menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import { plainText } from '../../site/titles';

/** A menu to try a walker, a filter or a template on. */
export interface MenuChoice {
  readonly id: string;
  readonly label: string;
  readonly menuId: number;
  readonly location?: string;
  readonly chosen: boolean;
}

/** The id that WordPress stores for a location without a menu. */
export const NO_MENU = 0;

/** Each location, then each menu that has none. Unless one is `wanted`, the first that `source` names is chosen. */
export function menuChoices(project: Project, source: string, wanted?: string): MenuChoice[] {
  const assigned = [...menuAssignmentOf(project)].map(([location, { menu }]) => ({ menu, location }));
  const loose = menusOf(project).filter((menu) => !assigned.some((entry) => entry.menu === menu));
  const all = [...assigned, ...largestFirst(loose).map((menu) => ({ menu, location: undefined }))].map(
    ({ menu, location }) => ({
      id: location === undefined ? `menu ${menu.slug}` : `location ${location}`,
      label: plainText(menu.name) + (location === undefined ? '' : ` (${location})`),
      menuId: menu.id,
      location,
      isNamed: [location, menu.slug].some((name) => source.includes(`'${name}'`) || source.includes(`"${name}"`)),
    }),
  );
  const chosen = all.find(({ id }) => id === wanted) ?? all.find(({ isNamed }) => isNamed) ?? all[0];
  return all.map(({ isNamed, ...choice }) => ({ ...choice, chosen: choice.id === chosen?.id }));
}

/** What can fill a location that has no menu: the largest, unless another or none is `wanted`. */
export function standInChoices(project: Project, location: string, wanted?: string): MenuChoice[] {
  const all = [
    ...largestFirst(menusOf(project)).map(({ id, slug, name }) => ({
      id: `menu ${slug}`,
      label: plainText(name),
      menuId: id,
    })),
    { id: 'none', label: 'No menu', menuId: NO_MENU },
  ];
  const chosen = all.find(({ id }) => id === wanted) ?? all[0];
  return all.map((choice) => ({ ...choice, location, chosen: choice === chosen }));
}

function largestFirst(menus: readonly NavMenu[]): NavMenu[] {
  return menus.toSorted((a, b) => b.items.length - a.items.length);
}
