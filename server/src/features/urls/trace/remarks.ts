import type { Remark } from '../../../protocol';
import { addressOf } from '../../../rewrite/request/address';
import { isEmptyPath } from '../../../rewrite/request/match';
import type { Facts } from './facts';
import { isNotFound } from './outcome';
import { passedOverRuleOf } from './passed-over';
import { causesOf, flawsOf } from './pitfalls';

/** What is true of this request and easily overlooked. */
export function notesOf(facts: Facts): Remark[] {
  const { project, request, routing, queried, route, virtualPages, idleVars, reply } = facts;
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
  } else if (queried.missing && virtualPages.length > 0 && reply.status === 404) {
    note(
      'WordPress has set the status before the handler runs, and ending the request keeps it. Call status_header( 200 ), or leave out the var that names no content.',
    );
  }
  const passedOver = reply.status === 404 ? undefined : passedOverRuleOf(facts);
  if (passedOver) notes.push({ message: passedOver.cause, location: passedOver.nearest.location });
  if (!isNotFound(facts)) notes.push(...causesOf(facts));
  if (route || virtualPages.length > 0) return notes;

  if (routing.settings.structure === '' && !isEmptyPath(request.subject.path)) {
    note('With plain permalinks most servers never pass this path to WordPress, and send a 404 of their own.');
  }
  if (idleVars.length > 0) {
    note(
      `WordPress itself makes nothing of ${idleVars.join(', ')}, so it lists the latest posts unless code steps in.`,
    );
  }
  return [...notes, ...flawsOf(facts)];
}
