import { ajaxActionsOf } from '../../project/rest/ajax';
import { restApiOf } from '../../project/rest/routes';
import type { Feature } from '../feature';
import { ajaxEntryOf, ownHandlersOf, restEntryOf } from './entries';
import { runRestRoutes } from './run-routes';
import { scriptHandlersAt } from './scripts';

export const restFeature: Feature = {
  requests: {
    'signpost/restRoutes': async ({ live }, { project, signal }) => {
      const read = ownHandlersOf(project).map((handler) => restEntryOf(project, handler));
      if (live) return { routes: await runRestRoutes(project, read, signal), unresolved: [] };
      const unresolved = restApiOf(project).gaps.map(({ start, reason, location }) => ({
        message: `${start}… ${reason}`,
        location,
      }));
      return { routes: read, unresolved };
    },
    'signpost/ajaxActions': (_params, { project }) => ({
      actions: ajaxActionsOf(project).flatMap((action) => ajaxEntryOf(project, action) ?? []),
    }),
    'signpost/scriptHandlers': ({ line, character }, { project }) => scriptHandlersAt(project, line, character),
  },
};
