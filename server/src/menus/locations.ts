import type { Site } from '../site/site';
import { sanitizeTitle } from '../site/slugs';
import { defaultMenu, findMenu, menuBySlug } from './find-menu';
import type { NavMenu } from './nav-menu';

export interface Assignment {
  readonly menu: NavMenu;
  /** An export does not say which menu stands where, so without configuration the names have to. */
  readonly by: 'configuration' | 'name' | 'sample';
}

interface ThemeLocation {
  readonly name: string;
  readonly label: string;
}

const GENERIC_WORDS = new Set(['menu', 'nav', 'navigation']);

export function assignMenus(
  site: Site,
  menus: readonly NavMenu[],
  registered: readonly ThemeLocation[],
): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  for (const [location, slug] of Object.entries(site.menuLocations)) {
    const menu = menuBySlug(menus, slug) ?? findMenu(menus, slug);
    if (menu) assignments.set(location, { menu, by: 'configuration' });
  }
  for (const location of registered) {
    if (Object.hasOwn(site.menuLocations, location.name)) continue;
    const isSample = site.kind === 'sample';
    const menu = isSample ? defaultMenu(menus) : namesake(menus, location);
    if (menu) assignments.set(location.name, { menu, by: isSample ? 'sample' : 'name' });
  }
  return assignments;
}

/** An exact match first; then "Footer Menu" will do for `footer_nav`. */
function namesake(menus: readonly NavMenu[], { name, label }: ThemeLocation): NavMenu | undefined {
  for (const keyOf of [sanitizeTitle, distinctiveWords]) {
    for (const key of [keyOf(name), keyOf(label)].filter(Boolean)) {
      const menu = menus.find((candidate) => keyOf(candidate.slug) === key || keyOf(candidate.name) === key);
      if (menu) return menu;
    }
  }
  return undefined;
}

function distinctiveWords(name: string): string {
  return sanitizeTitle(name)
    .split(/[-_]/)
    .filter((word) => !GENERIC_WORDS.has(word))
    .join('-');
}
