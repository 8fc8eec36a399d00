import { groupBy } from '../../../base/collections';
import type { Remark } from '../../../protocol';
import { addressOf } from '../../../rewrite/request/address';
import { isEmptyPath } from '../../../rewrite/request/match';
import { type Location, locationKey } from '../../../text/location';
import { unresolvedRouting } from '../routing-code';
import type { Facts } from './facts';

/** What is true of this request and easily overlooked. */
export function notesOf(facts: Facts): Remark[] {
  const { project, request, routing, queried, route, virtualPages, idleVars } = facts;
  const notes: Remark[] = [];
  const note = (message: string) => notes.push({ message });
  const { host } = request.address;
  const home = addressOf(String(project.site.options.home)).host;
  if (host && home && host.toLowerCase() !== home.toLowerCase()) {
    note(`The site’s host is ${home}. The URL is traced as if it were there.`);
  }
  if (facts.rulesRun && request.match?.decoded)
    note('The rule matches on WordPress’s second try, with the URL decoded.');

  if (facts.contentAssumed) {
    note(
      project.site.kind === 'sample'
        ? 'The workspace has no content of its own. Add an export, or pull from a running site, to know whether this is a 404.'
        : 'The content in the workspace is only a part of the site’s, so this may still be a 404.',
    );
  } else if (queried.missing && virtualPages.length > 0 && !route) {
    note(
      'WordPress has no content here, so the status is 404 unless the handler supplies a post, sets another or exits first.',
    );
  }
  if (route || virtualPages.length > 0) return notes;

  if (routing.settings.structure === '' && !isEmptyPath(request.subject.path)) {
    note('With plain permalinks most servers never pass this path to WordPress, and send a 404 of their own.');
  }
  if (idleVars.length > 0) {
    note(
      `WordPress itself makes nothing of ${idleVars.join(', ')}, so it lists the latest posts unless code steps in.`,
    );
  }
  return notes;
}

/** What reading could not settle, and that may change the answer. What is nearest to this request comes first. */
export function unknownsOf({ project, request, routing, route, rulesRun }: Facts): Remark[] {
  const unknowns: Remark[] = [];
  const add = (message: string, location?: Location) => unknowns.push({ message, location });
  const rule = rulesRun ? request.match?.rule : undefined;
  if (rule?.certain === false)
    add('The winning rule depends on something that could not be worked out.', rule.location);
  if (rule?.queryComplete === false) add('A part of the winning rule’s target could not be worked out.', rule.location);
  if (route?.route.certain === false)
    add('The route depends on something that could not be worked out.', route.route.location);
  if (rulesRun && !request.complete)
    add('A callback on request could not be followed to the end, and may change the vars.');

  const { gaps } = routing.table;
  for (const { reason, location } of gaps) add(reason, location);
  const told = new Set(gaps.map(({ location }) => location && locationKey(location)));
  for (const [key, [first]] of groupBy(unresolvedRouting(project), ({ location }) => locationKey(location))) {
    const { kind, known, reason, location } = first!;
    if (!told.has(key)) add(`Unresolved ${kind.replace('-', ' ')}${known ? ` ${known}` : ''}. ${reason}`, location);
  }
  return unknowns;
}
