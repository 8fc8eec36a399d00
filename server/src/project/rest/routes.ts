// The site's REST routes. Nothing here is worked out until it is asked for.
import { derived, lasting } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import { readRestRoutes, type RestReading } from '../../registry/rest/reading';
import { REGISTER_ROUTE } from '../../registry/rest/recogniser';
import type { RestGap, RestRoute } from '../../registry/rest/route';
import { RestTable } from '../../registry/rest/table';
import { activeThemesOf, type Unit } from '../../registry/unit';
import type { Project } from '../project';
import { typeRoutesOf } from './content-types';

/** At which WordPress adds its own on `rest_api_init`. */
const CORE_PRIORITY = 99;
const NONE: RestReading = { routes: [], gaps: [] };

/** The active plugins and themes that mention the API, in load order. A child theme stands for its parent too. */
export const restUnitsOf = derived(({ code, layout }: Project): Unit[] => {
  const uris = [REGISTER_ROUTE, 'rest_api_init'].flatMap((name) => code.filesMentioning(name));
  const mentions = ({ root }: Unit) => uris.some((uri) => isWithin(uri, root));
  const themes = activeThemesOf(layout);
  const plugins = layout.units.filter((unit) => unit.active && unit.kind !== 'theme' && mentions(unit));
  return themes.some(mentions) ? [...plugins, themes[0]!] : plugins;
});

export const restReadingOf = lasting(({ code, layout, site }: Project, root: string): RestReading => {
  const unit = layout.units.find((each) => each.root === root);
  if (!unit?.active) return NONE;
  const units = unit.kind === 'theme' ? activeThemesOf(layout) : [unit];
  return readRestRoutes(code.symbolIndex, { layout, options: site.options }, units);
});

export interface RestApi {
  readonly table: RestTable;
  readonly gaps: readonly RestGap[];
}

export const restApiOf = derived((project: Project): RestApi => {
  const readings = restUnitsOf(project).map(({ root }) => restReadingOf(project, root));
  const own = readings.flatMap(({ routes }) => routes).sort((a, b) => a.priority - b.priority);
  const types = typeRoutesOf(project);
  const routes: RestRoute[] = [
    ...own.filter(({ priority, isReached }) => isReached && priority < CORE_PRIORITY),
    ...project.core.routes.routes,
    ...types.routes,
    ...own.filter(({ priority, isReached }) => isReached && priority >= CORE_PRIORITY),
    ...own.filter(({ isReached }) => !isReached),
  ];
  return { table: new RestTable(routes), gaps: [...readings.flatMap(({ gaps }) => gaps), ...types.gaps] };
});
