import { routeEntry, type RouteAnswer } from '../../../project/routers/routes';
import type { VirtualPage } from '../../../project/routers/virtual-pages';
import type { Link, TracedHandler } from '../../../protocol';
import type { ExternalMatch } from '../../../rewrite/table/external';
import { callbackName } from '../../../text/callback-name';
import { runsBeforeRules } from '../routing-code';
import type { Facts } from './facts';

const PHASES: readonly TracedHandler['phase'][] = ['server', 'before-rules', 'instead-of-rules', 'after-rules'];

/** The code that takes the request, in the order in which it runs. */
export function handlersOf(facts: Facts): TracedHandler[] {
  const { external, route, virtualPages } = facts;
  return [
    ...(external ? [ofServer(external)] : []),
    ...(route ? [ofRoute(route, facts)] : []),
    ...virtualPages.map(ofVirtualPage),
  ].sort((a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase));
}

function ofServer({ rule }: ExternalMatch): TracedHandler {
  return {
    phase: 'server',
    by: 'Apache',
    pattern: rule.htaccess,
    location: rule.location,
    parameters: {},
    notes: [
      'This line works once .htaccess has been written anew. Other servers ignore it, and WordPress goes on as below.',
    ],
  };
}

function ofRoute(
  { route, phase, parameters, notes, allowedMethods }: RouteAnswer,
  { project, method }: Facts,
): TracedHandler {
  const { handler, template } = routeEntry(project, route, method);
  return {
    phase,
    by: route.library.name,
    pattern: `${route.methods.join('|')} ${route.pattern.text}`,
    location: route.location,
    parameters: { ...parameters },
    ...(allowedMethods ? {} : { callback: handler && named(handler), template }),
    notes: [...new Set([...notes, ...route.notes])],
  };
}

function ofVirtualPage(page: VirtualPage): TracedHandler {
  const { hook, path, location, handler, template } = page;
  const phase = runsBeforeRules(page) ? 'before-rules' : 'after-rules';
  return { phase, by: hook, pattern: path, location, parameters: {}, callback: named(handler), template, notes: [] };
}

function named({ label, location }: Link): Link {
  return { label: callbackName(label), location };
}
