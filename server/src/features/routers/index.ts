import type { Feature } from '../feature';
import { hoverOnRoute } from './hover';
import { codeLenses } from './lenses';
import { routeNames, virtualPageNames } from './names';
import { newVirtualPage } from './scaffold/page';
import { newShortcode } from './scaffold/shortcode';
import { scaffoldTargets } from './scaffold/target';

export const routerFeature: Feature = {
  hover: hoverOnRoute,
  codeLenses,
  names: [routeNames, virtualPageNames],
  requests: {
    'signpost/scaffoldTargets': ({ uri }, { project }) => scaffoldTargets(project, uri),
    'signpost/newVirtualPage': (params, { project }) => newVirtualPage(project, params),
    'signpost/newShortcode': (params, { project }) => newShortcode(project, params),
  },
};
