import { callbackFeature } from './callbacks';
import { contentTypeFeature } from './content-types';
import { changeFeature } from './changes';
import { conversionFeature } from './conversions';
import type { Feature } from './feature';
import { hookFeature } from './hooks';
import { inventoryFeature } from './inventory';
import { menuFeature } from './menus';
import { navigationFeature } from './navigation';
import { pageFeature } from './pages';
import { previewFeature } from './preview';
import { queryVarFeature } from './query-vars';
import { restFeature } from './rest';
import { ruleFeature } from './rewrite';
import { routerFeature } from './routers';
import { shortcodeFeature } from './shortcodes';
import { siteFeature } from './site';
import { templateFeature } from './templates';
import { timberFeature } from './timber';
import { routeFeature } from './urls';
import { wizardFeature } from './menu-wizard';

/** The narrower subject comes first, because the first hover wins. */
export const FEATURES: readonly Feature[] = [
  wizardFeature,
  shortcodeFeature,
  queryVarFeature,
  navigationFeature,
  menuFeature,
  templateFeature,
  timberFeature,
  callbackFeature,
  routerFeature,
  ruleFeature,
  routeFeature,
  restFeature,
  contentTypeFeature,
  pageFeature,
  previewFeature,
  hookFeature,
  inventoryFeature,
  siteFeature,
  changeFeature,
  conversionFeature,
];
