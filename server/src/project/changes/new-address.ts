// Where what a URL showed has gone.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { TableRule } from '../../rewrite/table/rule';
import { postById, termById } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { urlOfPath } from '../rewrite/reach';
import { readRoutingOf } from '../rewrite/table';
import type { Outcome } from '../urls/outcome';
import { endingOf, readAnswer } from './answers';
import type { Sides } from './sides';
import { urlOfPost } from './site-urls';

/** The folders that a pattern spells out before anything that varies. */
const FIXED_START = /^\^?((?:[\w-]+(?:\/(?!\?)|(?=\/\?|\$)))*)/;

const rulesByTarget = derived((rules: readonly TableRule[]) => groupBy(rules, ({ query }) => query.text));

/** The rules on the other side that ask WordPress for the same as this one. */
export function counterpartsOf(other: Project, rule: TableRule): readonly TableRule[] {
  return rulesByTarget(readRoutingOf(other).table.rules).get(rule.query.text) ?? [];
}

/** Given only when the new URL is seen to show the same. */
export function newAddressOf({ before, after }: Sides, url: string, outcome: Outcome): string | undefined {
  const old = readAnswer(before, url);
  for (const candidate of [...byContent(before, after, url, outcome), ...byRule(after, outcome)]) {
    const ending = endingOf((each) => readAnswer(after, each), candidate);
    const isSame = ending.works && ending.subject === old.subject && ending.ownVars === old.ownVars;
    if (isSame && ending.url !== url) return ending.url;
  }
  return undefined;
}

/** The content's new link, with whatever followed the old one: a page number, a feed or an endpoint. */
function byContent(before: Project, after: Project, url: string, { queried }: Outcome): string[] {
  const [old, now] = [before, after].map((project) => {
    const post = queried.post && postById(project.site, queried.post.id);
    const term = queried.term && termById(project.site, queried.term.id);
    if (post) return urlOfPost(project, post);
    const links = permalinksOf(project);
    const link = term ? links.term(term) : queried.postType && links.archive(queried.postType);
    return link && pathOfUrl(link);
  });
  if (!old || !now) return [];
  const stem = old.replace(/\/$/, '');
  const rest = url.startsWith(stem) ? url.slice(stem.length) : '';
  return [rest.length <= 1 || now.includes('?') ? now : now.replace(/\/$/, '') + rest];
}

function byRule(after: Project, { request: { match, subject } }: Outcome): string[] {
  const startOf = ({ regex }: TableRule) => FIXED_START.exec(regex.text)![1]!;
  if (!match || !subject.path.startsWith(startOf(match.rule))) return [];
  const rest = subject.path.slice(startOf(match.rule).length);
  return counterpartsOf(after, match.rule).map((rule) => urlOfPath(after, startOf(rule) + rest));
}
