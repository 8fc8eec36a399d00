import { declarationOf, ownerOf, placeOf } from '../../project/hooks/listener';
import type { Project } from '../../project/project';
import { type AjaxAction, ajaxListenersOf, ajaxUrlOf } from '../../project/rest/ajax';
import { restApiOf } from '../../project/rest/routes';
import type { AjaxActionEntry, NamedCallback, RestRouteEntry } from '../../protocol';
import { labelOf } from '../../registry/hooks/callable';
import type { Handler } from '../../registry/rest/table';

/** Those of the workspace's code and of its post types and taxonomies, in the order of the table. */
export function ownHandlersOf(project: Project): Handler[] {
  return restApiOf(project).table.handlers.filter(({ route }) => route.location);
}

export function restEntryOf({ layout }: Project, { route, methods, callback, permission }: Handler): RestRouteEntry {
  const named = ({ label, declaration }: NamedCallback) => ({ label, declaration });
  const { namespace, pattern, location, doubt } = route;
  return {
    namespace,
    route: pattern,
    methods,
    callback: callback && named(callback),
    permission: permission && named(permission),
    standing: doubt ? 'uncertain' : 'certain',
    owner: (location && layout.unitOf(location.uri)?.name) ?? 'WordPress',
    location,
  };
}

/** Undefined when nothing that is active listens. */
export function ajaxEntryOf(project: Project, action: AjaxAction): AjaxActionEntry | undefined {
  const { forUsers, forVisitors } = ajaxListenersOf(project, action);
  const all = [...forUsers, ...forVisitors].filter(({ source }) => source !== 'core');
  if (!all[0]) return undefined;
  const byLabel = new Map(all.map((listener) => [labelOf(listener.callable), listener]));
  return {
    ...action,
    url: ajaxUrlOf(project, action),
    users: forUsers.length > 0,
    visitors: forVisitors.length > 0,
    callbacks: [...byLabel].map(([label, listener]) => ({ label, declaration: declarationOf(project, listener) })),
    owner: ownerOf(project, all[0]),
    location: placeOf(all[0]),
  };
}
