// The markup of a simulation, with the plugin's own classes.
import type { Marks } from '../menus/current';
import { escapeHtml, htmlAttributes } from '../menus/formatting/escape';
import { isTruthy } from '../menus/formatting/php-strings';
import { widgetTitle } from '../menus/formatting/titles';
import { menuHtml, type PageIds } from '../menus/markup';
import type { Shown, Simulation } from './simulate';
import { cleanText } from './values';

const HAS_CHILDREN = 'menu-item-has-children';

export function wizardHtml(simulation: Simulation, marks: Marks, ids: PageIds): string {
  const { plan, look, shown } = simulation;
  if (plan.filters.primary.kind === 'unknown-title') return '';
  const rows = shown.map((row) => ({
    item: row.node.item,
    depth: row.depth,
    classes: itemClasses(simulation, marks, row),
    isCurrent: marks.current.has(row.node.item),
  }));
  // The list's outer markup is settled before an alternative can take over.
  const markup = { ...plan.look, menuClass: menuClass(simulation), sublistTag: look.sublistTag };
  const menu = menuHtml(plan.menu, rows, markup, ids);
  if (menu === '') return '';
  const title = titleHtml(simulation);
  const heading = isTruthy(title) ? `<${plan.look.titleTag} class="widgettitle">${title}</${plan.look.titleTag}>` : '';
  return `<div class="${widgetClass(simulation)}">${heading}${menu}</div>`;
}

export function titleHtml({ plan, look, titleFrom }: Simulation): string {
  if (!titleFrom) return widgetTitle(look.title);
  const { item } = titleFrom;
  const title = widgetTitle(plan.filters.version === 2 ? item.html : item.title);
  if (!look.titleLinked) return title;
  const link = { title: item.tooltip, target: item.stored.target, rel: item.stored.xfn, href: item.url };
  const given = Object.fromEntries(Object.entries(link).filter(([, value]) => isTruthy(value)));
  return `<a${htmlAttributes(given)} class="cmw-linked-widget-title">${title}</a>`;
}

export function itemClasses({ plan, current }: Simulation, marks: Marks, shown: Shown): string[] {
  const { node, depth, level, hasSubmenu, included } = shown;
  // WordPress drops the class at the depth that it was given, even where the plugin shows more levels than that.
  const depthGiven = plan.look.flat ? 1 : plan.filters.depth.levels || Infinity;
  const hasChildren = hasSubmenu && depth + 1 < depthGiven;
  const classes = [...marks.classesOf(node.item), HAS_CHILDREN].filter((name) => hasChildren || name !== HAS_CHILDREN);
  classes.push(`cmw-level-${level}`);
  if (hasSubmenu) classes.push('cmw-has-submenu');
  if (node.children.length > 0) classes.push('cmw-menu-item-had-children');
  if (node === current) classes.push('cmw-current-item');
  if (included) classes.push(included);
  return classes;
}

/** The plugin leaves a space for each class that it might have added. */
function menuClass({ plan: { filters, look }, switched, fellBackTo }: Simulation): string {
  const classes = look.menuClass === '' ? [] : [look.menuClass];
  if (filters.version === 3) classes.push(switched ? 'cmw-invoked-alternative' : '');
  if (filters.version === 3 || filters.fallback) classes.push(fellBackTo ? `cmw-fellback-to-${fellBackTo}` : '');
  return classes.join(' ');
}

function widgetClass({ plan, look, switched }: Simulation): string {
  const own = escapeHtml(plan.look.widgetClass).split(' ').filter(isTruthy);
  const classes = [...new Set(['widget_custom_menu_wizard', 'shortcode_custom_menu_wizard', ...own])];
  const added = switched ? cleanText(look.widgetClass) : '';
  return (isTruthy(added) ? [added, ...classes] : classes).join(' ');
}
