import type { ConfigEdit } from './pages';

export interface MenuItemEntry {
  id: number;
  title: string;
  /** Absent for an item that WordPress leaves out. */
  url?: string;
  /** `post_type`, `post_type_archive`, `taxonomy` or `custom`. */
  type: string;
  object: string;
  objectId: number;
  /** Why it is left out, or printed in the wrong place. */
  problem?: string;
  children: MenuItemEntry[];
}

export interface MenuEntry {
  id: number;
  slug: string;
  name: string;
  locations: string[];
  items: MenuItemEntry[];
}

export interface MenuRequests {
  'signpost/menus': { params: object; result: { menus: MenuEntry[] } };
  /** Puts a menu, by its slug, at a theme location. */
  'signpost/assignMenu': { params: { location: string; menu: string }; result: ConfigEdit };
}
