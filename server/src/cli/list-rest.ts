import type { Project } from '../project/project';
import { callbackName } from '../text/callback-name';
import type { Location } from '../text/location';
import type { Lister } from './lister';
import { columns } from './terminal';

export const listRestRoutes: Lister = async ({ project, request }, { options, warn }) => {
  const { routes, unresolved } = await request('signpost/restRoutes', { live: options.live === true });
  for (const { message, location } of unresolved) warn(`${place(project, location)}: unresolved route ${message}`);
  const rows = routes.map(({ methods, route, callback, permission, standing, location }) => [
    methods?.join(',') ?? '?',
    route,
    callbackName(callback?.label ?? '?'),
    permission === null ? 'no permission callback' : callbackName(permission?.label ?? '?'),
    standing,
    place(project, location),
  ]);
  return { data: routes, text: columns(rows) };
};

export const listAjaxActions: Lister = async ({ project, request }) => {
  const { actions } = await request('signpost/ajaxActions', {});
  const rows = actions.map(({ action, script, users, visitors, callbacks, location }) => [
    action,
    script,
    [users && 'users', visitors && 'visitors'].filter(Boolean).join(','),
    callbacks.map(({ label }) => callbackName(label)).join(', '),
    place(project, location),
  ]);
  return { data: actions, text: columns(rows) };
};

function place({ files }: Project, location: Location | undefined): string {
  return location ? `${files.displayPath(location.uri)}:${location.range.start.line + 1}` : '';
}
