import { routeEntry, type RouteAnswer } from '../../../project/routers/routes';
import type { VirtualPage } from '../../../project/routers/virtual-pages';
import type { Link, TracedHandler } from '../../../protocol';
import type { StoredRedirect } from '../../../registry/plugin-data/adapter';
import type { ExternalMatch } from '../../../rewrite/table/external';
import { callbackName } from '../../../text/callback-name';
import { runsBeforeRules } from '../routing-code';
import type { Facts } from './facts';

const PHASES: readonly TracedHandler['phase'][] = ['server', 'before-rules', 'instead-of-rules', 'after-rules'];

/** The code that takes the request, in the order in which it runs. */
export function handlersOf(facts: Facts): TracedHandler[] {
  const {
    reply: { cause },
    route,
    virtualPages,
  } = facts;
  return [
    ...(cause.kind === 'server' ? [ofServer(cause.external)] : []),
    ...(cause.kind === 'stored-redirect' ? [ofRedirect(cause.plugin, cause.stored)] : []),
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

function ofRedirect(by: string, { source, isRegex, when, location }: StoredRedirect): TracedHandler {
  return {
    phase: when === 'always' ? 'before-rules' : 'after-rules',
    by: `${by}, ${isRegex ? 'a regular expression' : 'a plain URL'}`,
    pattern: source,
    location,
    parameters: {},
    notes:
      when === 'always'
        ? ['It answers first. Without it, WordPress would go on as below.']
        : ['It applies only to a 404.'],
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
