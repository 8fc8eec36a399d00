import { inNameOrder } from '../../menus/find-menu';
import { entriesOf, type Entry } from '../../menus/listing';
import type { NavMenu } from '../../menus/nav-menu';
import { menuAssignmentOf, menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import type { MenuEntry, MenuItemEntry } from '../../protocol';
import { plainText } from '../../site/titles';

export function menuEntries(project: Project): MenuEntry[] {
  return inNameOrder(menusOf(project)).map((menu) => ({
    kind: 'classic',
    id: menu.id,
    slug: menu.slug,
    name: plainText(menu.name),
    locations: locationsWith(project, menu),
    items: entriesOf(menu).roots.map(itemEntry),
  }));
}

export function locationsWith(project: Project, menu: NavMenu): string[] {
  return [...menuAssignmentOf(project)].flatMap(([location, assignment]) =>
    assignment.menu === menu ? [location] : [],
  );
}

function itemEntry({ stored: { id, type, object, objectId }, item, label, problem, children }: Entry): MenuItemEntry {
  return { id, title: label, url: item?.url, type, object, objectId, problem, children: children.map(itemEntry) };
}
