import { timberMenus } from '../timber/menus';
import type { MenuLibrary } from './library';

export const MENU_LIBRARIES: readonly MenuLibrary[] = [timberMenus];
