import type { Recogniser } from './recogniser';
import { blockTemplates } from './recognisers/block-templates';
import { contentTypes } from './recognisers/content-types';
import { menuLocations } from './recognisers/menu-locations';
import { observedCalls } from './recognisers/observed-calls';
import { queryVars } from './recognisers/query-vars';
import { rewrites } from './recognisers/rewrites';
import { ruleFilters } from './recognisers/rule-filters';
import { shortcodes } from './recognisers/shortcodes';
import { storedTypes } from './recognisers/stored-types';
import { restRoutes } from './rest/recogniser';
import { routerLibraries, routes } from './routers';
import { database } from './wordpress/database';
import { formatting } from './wordpress/formatting';
import { hooks } from './wordpress/hooks';
import { locations } from './wordpress/locations';
import { options } from './wordpress/options';
import { patterns } from './wordpress/patterns';
import { posts } from './wordpress/posts';
import { request } from './wordpress/request';
import { serialization } from './wordpress/serialization';
import { terms } from './wordpress/terms';
import { theme } from './wordpress/theme';

const TABLE = [
  formatting,
  locations,
  options,
  patterns,
  posts,
  terms,
  theme,
  request,
  database,
  serialization,
  hooks,
  shortcodes,
  rewrites,
  contentTypes,
  storedTypes,
  menuLocations,
  blockTemplates,
  observedCalls,
  routes,
  restRoutes,
  queryVars,
  ruleFilters,
] as const;

export const RECOGNISERS: readonly Recogniser[] = [...routerLibraries, ...TABLE];

type ListsOf<Table> = Table extends readonly [Recogniser<infer Lists>, ...infer Others]
  ? Lists & ListsOf<Others>
  : unknown;

/** The lists of all recognisers together. */
export type RecognisedLists = ListsOf<typeof TABLE>;
