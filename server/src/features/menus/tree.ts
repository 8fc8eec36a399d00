// The Menus view. Node ids are `locations`, `location/NAME`, `menu/ID` and `menu/ID/ITEM`.
import { inNameOrder } from '../../menus/find-menu';
import { entriesOf, type Entry } from '../../menus/listing';
import type { NavMenu } from '../../menus/nav-menu';
import { menuAssignmentOf, menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import type { TreeNode, TreeParams } from '../../protocol';
import { readablePath } from '../../site/slugs';
import { plainText } from '../../site/titles';
import { plural } from '../../text/plural';
import { locationsWith } from './entries';
import { ASSIGNED_BY, registeredLocations } from './locations';

const ICONS: Readonly<Record<string, string>> = { post_type: 'file', taxonomy: 'tag', post_type_archive: 'archive' };

export function menuTree(project: Project, { parent }: TreeParams): TreeNode[] {
  if (parent === 'locations') return locationNodes(project);
  const menus = inNameOrder(menusOf(project));
  if (parent === undefined) {
    const count = locationNodes(project).length;
    const locations: TreeNode = {
      id: 'locations',
      label: 'Theme locations',
      description: String(count),
      icon: 'layout',
      children: 'expanded',
    };
    return [...(count > 0 ? [locations] : []), ...menus.map((menu) => menuNode(project, menu))];
  }
  const [kind, menuId, itemId] = parent.split('/');
  const menu = menus.find(({ id }) => kind === 'menu' && String(id) === menuId);
  if (!menu) return [];
  const { roots, byId } = entriesOf(menu);
  return (itemId === undefined ? roots : (byId.get(Number(itemId))?.children ?? [])).map((entry) =>
    itemNode(menu, entry),
  );
}

function locationNodes(project: Project): TreeNode[] {
  const registered = registeredLocations(project);
  const assignments = menuAssignmentOf(project);
  return [...new Set([...registered.keys(), ...assignments.keys()])].map((name) => {
    const assignment = assignments.get(name);
    const menu = assignment && plainText(assignment.menu.name);
    const holds = assignment ? `It shows “${menu}”, ${ASSIGNED_BY[assignment.by]}.` : 'No menu is assigned to it.';
    return {
      id: `location/${name}`,
      label: name,
      description: menu === undefined ? 'no menu' : `→ ${menu}`,
      tooltip: `${registered.get(name)?.label ?? 'Not registered by the code in this workspace'}\n${holds}`,
      icon: 'location',
      tone: assignment ? undefined : 'muted',
      location: registered.get(name)?.location,
      kind: assignment ? 'location' : 'emptyLocation',
      data: { location: name },
    };
  });
}

function menuNode(project: Project, menu: NavMenu): TreeNode {
  const { roots, byId } = entriesOf(menu);
  const broken = [...byId.values()].filter(({ problem }) => problem).length;
  const facts = [
    `#${menu.id}`,
    plural(byId.size, 'item'),
    broken > 0 && `${broken} broken`,
    ...locationsWith(project, menu),
    project.site.kind === 'sample' && 'sample site',
  ];
  return {
    id: `menu/${menu.id}`,
    label: plainText(menu.name),
    description: facts.filter(Boolean).join(' · '),
    tooltip: `Slug: ${menu.slug}`,
    icon: 'menu',
    tone: broken > 0 ? 'warning' : undefined,
    children: roots.length > 0 ? 'collapsed' : undefined,
    location: menu.location,
    kind: 'menu',
    data: { menu: menu.slug },
  };
}

function itemNode(menu: NavMenu, { stored, item, label, problem, children }: Entry): TreeNode {
  const { id, type, object, objectId } = stored;
  const target =
    type === 'custom' ? 'Custom link' : type === 'post_type_archive' ? `Archive of ${object}` : `${object} ${objectId}`;
  const address = item?.url.startsWith(`${menu.home}/`) ? readablePath(item.url.slice(menu.home.length)) : item?.url;
  return {
    id: `menu/${menu.id}/${id}`,
    label,
    description: [`#${id}`, problem && 'broken', address || target].filter(Boolean).join(' · '),
    tooltip: [target, item?.url, problem].filter(Boolean).join('\n'),
    icon: problem ? 'warning' : (ICONS[type] ?? 'link'),
    tone: problem ? 'warning' : undefined,
    children: children.length > 0 ? 'collapsed' : undefined,
    location: stored.location,
    kind: item && 'menuItem',
    data: item && { menu: menu.slug, item: id, url: item.url },
  };
}
