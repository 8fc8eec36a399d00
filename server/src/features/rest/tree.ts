// The folders of the Routes view for the REST API and Ajax, which are worked out only when they are opened.
import { groupBy } from '../../base/collections';
import { scannedNames } from '../../project/hooks/scanned';
import type { Project } from '../../project/project';
import { displayPathOf, exampleUrlOf } from '../../project/rest/addresses';
import { ajaxActionsOf } from '../../project/rest/ajax';
import { restApiOf, restUnitsOf } from '../../project/rest/routes';
import type { AjaxActionEntry, TreeNode } from '../../protocol';
import { LISTENED } from '../../registry/hooks/api';
import type { Handler } from '../../registry/rest/table';
import { callbackName } from '../../text/callback-name';
import { plural } from '../../text/plural';
import { ajaxEntryOf, ownHandlersOf } from './entries';

const [REST, AJAX] = ['api:rest', 'api:ajax'];

export function apiFolders(project: Project): TreeNode[] {
  const hasRest = restUnitsOf(project).length > 0 || isAnyTypeShown(project);
  const hasAjax = scannedNames(project, LISTENED).some((hook) => /^(?:wp_ajax|admin_post)_/.test(hook));
  return [
    ...(hasRest ? [{ id: REST, label: 'REST API', icon: 'json', children: 'collapsed' } as const] : []),
    ...(hasAjax ? [{ id: AJAX, label: 'Ajax actions', icon: 'arrow-swap', children: 'collapsed' } as const] : []),
  ];
}

/** Undefined for a node that is not one of these. */
export function apiChildren(project: Project, parent: string): TreeNode[] | undefined {
  if (parent === REST) return [...namespaceNodes(project), ...gapNodes(project)];
  if (parent.startsWith(REST)) {
    const handlers = ownHandlersOf(project).filter(({ route }) => `${REST}:${route.namespace}` === parent);
    return handlers.map((handler, index) => ({ id: `${parent}:${index}`, ...handlerNode(project, handler) }));
  }
  if (parent !== AJAX) return undefined;
  return ajaxActionsOf(project)
    .flatMap((action) => ajaxEntryOf(project, action) ?? [])
    .map(actionNode);
}

function namespaceNodes(project: Project): TreeNode[] {
  return [...groupBy(ownHandlersOf(project), ({ route }) => route.namespace)].map(([namespace, handlers]) => ({
    id: `${REST}:${namespace}`,
    label: namespace,
    description: plural(new Set(handlers.map(({ route }) => route.pattern)).size, 'route'),
    icon: 'symbol-namespace',
    children: 'collapsed',
  }));
}

function gapNodes(project: Project): TreeNode[] {
  return restApiOf(project).gaps.map(({ start, reason, location }, index) => ({
    id: `api:gap:${index}`,
    label: start === '/' ? 'Unresolved route' : `${start}…`,
    description: reason,
    tooltip: reason,
    icon: 'question',
    tone: 'muted',
    location,
  }));
}

function handlerNode(project: Project, handler: Handler): Omit<TreeNode, 'id'> {
  const { route, methods, callback, permission } = handler;
  const url = exampleUrlOf(project, handler);
  const asks =
    permission === null ? 'No permission callback' : permission && `Permission: ${callbackName(permission.label)}`;
  return {
    label: `${methods?.join('|') ?? '…'} ${displayPathOf(route.pattern).slice(route.namespace.length + 1)}`,
    description: callback && callbackName(callback.label),
    tooltip: [route.pattern, callback && `Handler: ${callbackName(callback.label)}`, asks, route.doubt]
      .filter(Boolean)
      .join('\n'),
    icon: permission === null ? 'warning' : 'milestone',
    tone: permission === null ? 'warning' : route.doubt ? 'muted' : undefined,
    location: route.location,
    kind: url === undefined ? undefined : 'rule',
    data: { url, method: methods?.[0] },
  };
}

function actionNode({ action, script, url, users, visitors, callbacks, owner, location }: AjaxActionEntry): TreeNode {
  const who = users && visitors ? 'everyone' : users ? 'logged-in users' : 'visitors only';
  const names = callbacks.map(({ label }) => callbackName(label)).join(', ');
  return {
    id: `${AJAX}:${script}:${action}`,
    label: action,
    description: `${names} · ${who}`,
    tooltip: `${url}\n${owner}: ${names}\nFor ${who}`,
    icon: visitors ? 'globe' : 'lock',
    location: callbacks[0]?.declaration ?? location,
    kind: 'rule',
    data: { url },
  };
}

function isAnyTypeShown({ registry }: Project): boolean {
  return registry.rewrites.steps.some((step) => 'args' in step && step.args.show_in_rest === true);
}
