import type { Remark } from '../../../protocol';
import { isEmptyPath } from '../../../rewrite/request/match';
import { addressOf } from '../../../rewrite/request/address';
import { locationKey } from '../../../text/location';
import { unresolvedRouting } from '../routing-code';
import type { Facts } from './facts';

/** What is true of this request and easily overlooked. */
export function notesOf(facts: Facts): Remark[] {
  const { project, request, routing, queried, queryVars, rulesRun, route, virtualPages, contentAssumed } = facts;
  const { address, subject, match } = request;
  const home = addressOf(String(project.site.options.home)).host;
  const ownVars = Object.keys(queryVars).filter((name) => routing.registered.vars.get(name)?.via !== 'core');
  const isHandled = route !== undefined || virtualPages.length > 0;
  const notes = [
    address.host &&
      home &&
      address.host.toLowerCase() !== home.toLowerCase() &&
      `The site’s host is ${home}. The URL is traced as if it were there.`,
    routing.settings.structure === '' &&
      !isEmptyPath(subject.path) &&
      !isHandled &&
      'With plain permalinks most servers never pass this path to WordPress, and send a 404 of their own.',
    rulesRun && match?.decoded && 'The rule matches on WordPress’s second try, with the URL decoded.',
    queried.isHome &&
      !queried.isPostsPage &&
      ownVars.length > 0 &&
      !isHandled &&
      `WordPress itself makes nothing of ${ownVars.join(', ')}, so it lists the latest posts unless code steps in.`,
    queried.kind === 'not-found' &&
      !contentAssumed &&
      virtualPages.length > 0 &&
      !route &&
      'WordPress has no content here, so the status is 404 unless the handler supplies a post, sets another or exits first.',
    contentAssumed &&
      (project.site.kind === 'sample'
        ? 'The workspace has no content of its own. Add an export, or pull from a running site, to know whether this is a 404.'
        : 'The content in the workspace is only a part of the site’s, so this may still be a 404.'),
  ];
  return notes.flatMap((message) => (message ? [{ message }] : []));
}

/** What reading could not settle, and that may change the answer. */
export function unknownsOf({ project, request, routing, route, rulesRun }: Facts): Remark[] {
  const rule = rulesRun ? request.match?.rule : undefined;
  const location = rule?.location;
  const near = [
    rule &&
      !rule.certain && {
        message: 'Whether the winning rule is added depends on something that could not be worked out.',
        location,
      },
    rule &&
      !rule.queryComplete && { message: 'A part of the winning rule’s target could not be worked out.', location },
    route &&
      !route.route.certain && {
        message: 'Whether the route is added depends on something that could not be worked out.',
        location: route.route.location,
      },
    rulesRun &&
      !request.complete && {
        message: 'A callback on request could not be followed to the end, and may change the vars.',
      },
  ];
  const { gaps } = routing.table;
  const told = new Set(gaps.map(({ location }) => location && locationKey(location)));
  return [
    ...near.flatMap((remark) => remark || []),
    ...gaps.map(({ reason, location }) => ({ message: reason, location })),
    ...unresolvedRouting(project)
      .filter(({ location }) => !told.has(locationKey(location)))
      .map(({ reason, known, location }) => ({ message: known ? `${known}: ${reason}` : reason, location })),
  ];
}
