import type { Recogniser } from './recogniser';
import { contentTypes } from './recognisers/content-types';
import { menuLocations } from './recognisers/menu-locations';
import { queryVars } from './recognisers/query-vars';
import { rewrites } from './recognisers/rewrites';
import { ruleFilters } from './recognisers/rule-filters';
import { shortcodes } from './recognisers/shortcodes';
import { routerRecognisers } from './routers';
import { formatting } from './wordpress/formatting';
import { hooks } from './wordpress/hooks';
import { locations } from './wordpress/locations';
import { options } from './wordpress/options';
import { patterns } from './wordpress/patterns';
import { request } from './wordpress/request';

export const RECOGNISERS: readonly Recogniser[] = [
  formatting,
  locations,
  options,
  patterns,
  request,
  hooks,
  shortcodes,
  rewrites,
  contentTypes,
  menuLocations,
  ...routerRecognisers,
  queryVars,
  ruleFilters,
];
