import { UserError } from '../../../base/user-error';
import type { MenuChoice } from '../menu-choices';
import { phpString } from './snippet';

/** A statement that prints with one of WordPress's list functions. `more` are further entries of its arguments. */
export function listing(lister: string, menu: MenuChoice | undefined, ...more: string[]): string {
  if (lister === 'wp_nav_menu' && !menu) throw new UserError('The site has no menu to show.');
  const own = menu
    ? `'menu' => ${menu.menuId}, 'theme_location' => ${phpString(menu.location ?? '')}`
    : "'title_li' => ''";
  return `\\${lister}( array( ${[own, ...more].join(', ')} ) );`;
}
