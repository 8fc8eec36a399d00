import type { Timing } from '../registration';

const START = 'muplugins_loaded | plugins_loaded setup_theme | after_setup_theme init wp_loaded';
/** The actions that WordPress fires once in a request, in order, on the front end and in the admin. Code loads at a `|`. */
const REQUESTS = [
  `${START} parse_request send_headers wp template_redirect wp_head wp_footer shutdown`,
  `${START} admin_menu admin_init current_screen admin_enqueue_scripts admin_head admin_notices admin_footer shutdown`,
].map((order) => order.split(' '));

/** Fired by a listener of another, at this priority. */
const NESTED = new Map([
  ['widgets_init', { hook: 'init', priority: 1 }],
  ['wp_enqueue_scripts', { hook: 'wp_head', priority: 1 }],
]);

export function firesOnce(hook: string): boolean {
  return hook !== '|' && (NESTED.has(hook) || REQUESTS.some((order) => order.includes(hook)));
}

/** Whether a priority of a once-only hook is surely past for code that runs at a timing. */
export function hasPassed(hook: string, priority: number, timing: Timing): boolean {
  if (timing.kind === 'load') {
    const [order] = REQUESTS as [string[]];
    const loadsAt = { 'mu-plugin': 0, loose: 0, plugin: order.indexOf('|'), theme: order.lastIndexOf('|') }[
      timing.unit
    ];
    return order.slice(0, loadsAt).includes(hook);
  }
  if (timing.kind !== 'hook') return false;
  // WordPress goes through a copy of the list for the priority that is running.
  if (timing.hook === hook) return priority <= timing.priority;
  const now = NESTED.get(timing.during) ?? {
    hook: timing.during,
    priority: timing.hook === timing.during ? timing.priority : -Infinity,
  };
  const due = NESTED.get(hook) ?? { hook, priority };
  if (now.hook === due.hook) return NESTED.has(hook) ? due.priority < now.priority : due.priority <= now.priority;
  return REQUESTS.some((order) => order.includes(due.hook) && order.indexOf(due.hook) < order.indexOf(now.hook));
}
