import type { Location } from 'vscode-languageserver-types';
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
  kind: 'classic' | 'block';
  /** 0 for block navigation that is not saved as a post. Its items are numbered from 1. */
  id: number;
  slug: string;
  name: string;
  locations: string[];
  /** The Navigation blocks that show it. */
  uses?: { label: string; location?: Location; isFallback: boolean }[];
  items: MenuItemEntry[];
}

export interface MenuRequests {
  'signpost/menus': { params: object; result: { menus: MenuEntry[] } };
  /** Puts a menu, by its slug, at a theme location. */
  'signpost/assignMenu': { params: { location: string; menu: string }; result: ConfigEdit };
}
