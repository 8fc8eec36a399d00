// The actions of admin-ajax.php and admin-post.php, which are hooks with a prefix.
import { derived } from '../../base/derived';
import { isSwitchedOff } from '../../registry/unit';
import { type Listener, placeOf } from '../hooks/listener';
import { listenedHooks, readListenersOf } from '../hooks/listeners';
import type { Project } from '../project';
import type { Outcome } from '../urls/outcome';
import { siteUrlOf } from './addresses';

export interface AjaxAction {
  readonly script: keyof typeof PREFIXES;
  readonly action: string;
}

export interface AjaxListeners {
  readonly forUsers: readonly Listener[];
  readonly forVisitors: readonly Listener[];
}

const PREFIXES = { 'admin-ajax.php': 'wp_ajax_', 'admin-post.php': 'admin_post_' } as const;
export const AJAX_SCRIPTS = Object.keys(PREFIXES) as readonly AjaxAction['script'][];

/** Those that the workspace's code names, sorted. Some may have no listener. */
export const ajaxActionsOf = derived((project: Project): AjaxAction[] =>
  AJAX_SCRIPTS.flatMap((script) => {
    const hooks = listenedHooks(project).filter((hook) => hook.startsWith(PREFIXES[script]));
    const names = hooks.map((hook) => hook.slice(PREFIXES[script].length).replace(/^nopriv(?:_|$)/, ''));
    return [...new Set(names)]
      .filter(Boolean)
      .sort()
      .map((action) => ({ script, action }));
  }),
);

export function hookOf({ script, action }: AjaxAction, isVisitor: boolean): string {
  return `${PREFIXES[script]}${isVisitor ? 'nopriv_' : ''}${action}`;
}

/** These requests are the admin's, so a listener that is dormant on the front end counts. */
export function ajaxListenersOf(project: Project, action: AjaxAction): AjaxListeners {
  const { layout } = project;
  const on = (hook: string) =>
    readListenersOf(project, hook).filter((listener) => {
      const place = placeOf(listener);
      return !isSwitchedOff(layout, place && layout.unitOf(place.uri));
    });
  return { forUsers: on(hookOf(action, false)), forVisitors: on(hookOf(action, true)) };
}

/** Undefined unless the URL names an action. */
export function ajaxActionOf({ reply, request: { subject, address } }: Outcome): AjaxAction | undefined {
  const script = AJAX_SCRIPTS.find((each) => subject.path === `wp-admin/${each}`);
  const action = new URLSearchParams(address.query).getAll('action').at(-1);
  return script && action && reply.cause.kind === 'file' ? { script, action } : undefined;
}

export function ajaxUrlOf(project: Project, { script, action }: AjaxAction): string {
  return siteUrlOf(project, `wp-admin/${script}?action=${encodeURIComponent(action)}`);
}
