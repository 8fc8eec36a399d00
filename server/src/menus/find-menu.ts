import { sanitizeTitle } from '../site/slugs';
import { plainText } from '../site/titles';
import { toInteger } from './formatting/php-strings';
import type { NavMenu } from './nav-menu';

// The database compares names without regard to case or accents.
const names = new Intl.Collator('en', { sensitivity: 'base' });

export function menuById(menus: readonly NavMenu[], id: string): NavMenu | undefined {
  return menus.find((menu) => menu.id === toInteger(id));
}

export function menuBySlug(menus: readonly NavMenu[], slug: string): NavMenu | undefined {
  const wanted = sanitizeTitle(slug);
  return menus.find((menu) => menu.slug === wanted);
}

export function menuByName(menus: readonly NavMenu[], name: string): NavMenu | undefined {
  const wanted = plainText(name).replace(/\s+/g, ' ').trim();
  return menus.find((menu) => names.compare(plainText(menu.name), wanted) === 0);
}

/** `wp_get_nav_menu_object()` */
export function findMenu(menus: readonly NavMenu[], written: string): NavMenu | undefined {
  return menuById(menus, written) ?? menuBySlug(menus, written) ?? menuByName(menus, written);
}

export function inNameOrder(menus: readonly NavMenu[]): NavMenu[] {
  return menus.toSorted((a, b) => names.compare(a.name, b.name));
}

/** What WordPress shows when no menu is named. */
export function defaultMenu(menus: readonly NavMenu[]): NavMenu | undefined {
  return inNameOrder(menus).find(({ items }) => items.length > 0);
}
