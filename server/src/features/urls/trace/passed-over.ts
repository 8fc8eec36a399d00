import type { NotFound } from '../../../protocol';
import { permalinksOf } from '../../../project/pages/links';
import { outcomeOf } from '../../../project/urls/outcome';
import { hrefOf } from '../../../rewrite/request/address';
import { requiredStartOf } from '../../../rewrite/request/required-start';
import { isWritten, type TableRule } from '../../../rewrite/table/rule';
import { pathOfUrl } from '../../../site/permalinks';
import { shortLocation } from '../../../text/markdown';
import { originOf, tracedRule } from '../origin';
import type { Facts } from './facts';
import { describeQueried } from './queried';
import { reachedSegments } from './segments';
import { capitalised } from './wording';

/** A later rule that the URL was plainly meant for: one that spells more of it out, or that finds what has this URL. */
export function passedOverRuleOf(facts: Facts): (NotFound & Required<Pick<NotFound, 'nearest'>>) | undefined {
  const { project, routing, request, attempts, queried } = facts;
  const winner = request.match?.rule;
  if (!winner?.location) return undefined;
  const spelt = ({ regex }: TableRule) => requiredStartOf(regex.text).length;
  const urlSegments = reachedSegments(request, request.subject.path.length);
  for (const { kind, rule } of attempts) {
    if (kind !== 'match' || rule.index <= winner.index || rule.query.text === winner.query.text) continue;
    const nearest = { ...tracedRule(rule), urlSegments };
    if (isWritten(rule) && spelt(rule) > spelt(winner)) {
      const cause = `The rule from ${shortLocation(rule.location!)} is written for this URL, but ${nameWinner(winner)} comes first and takes it. Add the more specific rule first.`;
      return { cause, nearest };
    }
    if (!queried.missing) continue;
    const alone = { ...routing, table: { ...routing.table, rules: [rule] } };
    const { queried: other } = outcomeOf(project, hrefOf(request.address), { routing: alone });
    const links = permalinksOf(project);
    const link = other.term
      ? links.term(other.term)
      : other.post
        ? links.post(other.post)
        : other.postType && links.archive(other.postType);
    if (
      !link ||
      !`${request.address.path}/`.startsWith(pathOfUrl(link)) ||
      pathOfUrl(link) === pathOfUrl(links.home('/'))
    )
      continue;
    const cause = `${capitalised(describeQueried(other))} has this URL, but ${nameWinner(winner)} comes first and takes it for ${describeQueried(queried)}.`;
    return { cause, nearest };
  }
  return undefined;
}

function nameWinner(rule: TableRule): string {
  return isWritten(rule)
    ? `the one from ${shortLocation(rule.location!)}`
    : `a rule of the ${originOf(rule)} (${shortLocation(rule.location!)})`;
}
