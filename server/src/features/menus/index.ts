import type { Feature } from '../feature';
import { navigationEntries } from '../navigation/entries';
import { assignMenu } from './assign';
import { completeMenu } from './completion';
import { menuEntries } from './entries';
import { menuHover } from './hover';
import { locationLenses, locationNames } from './locations';
import { menuTree } from './tree';

export const menuFeature: Feature = {
  hover: menuHover,
  complete: completeMenu,
  codeLenses: locationLenses,
  names: [locationNames],
  trees: { menus: menuTree },
  requests: {
    'signpost/menus': (_params, { project }) => ({ menus: [...menuEntries(project), ...navigationEntries(project)] }),
    'signpost/assignMenu': (params, { project }) => assignMenu(project, params),
  },
};
