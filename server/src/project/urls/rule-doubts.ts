// Whether what is not known of the rule table could bear on one URL.
import { derived } from '../../base/derived';
import type { Unresolved } from '../../registry/registry';
import { isEmptyPath, matchPath } from '../../rewrite/request/match';
import { isReachablePage } from '../../rewrite/request/pages';
import type { ParsedRequest, Routing } from '../../rewrite/request/parse-request';
import { requiredStartOf } from '../../rewrite/request/required-start';
import { wasLeftOut } from '../../rewrite/table/observed';
import type { Registered } from '../../rewrite/table/registrar';
import type { Section, TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import { locationKey } from '../../text/location';
import type { Project } from '../project';
import { storedRuleTableOf } from '../rewrite/stored';
import { currentRegistrations } from '../running/registrations';
import { type Doubt, isSameReply } from './reply';
import type { Served } from './serve';

/** Their rules take whatever no other does. */
const CATCH_ALL: readonly Section[] = ['page', 'post', 'bottom'];
const MAKE_RULES = ['rule', 'post-type', 'taxonomy', 'route'];

const surerTable = derived((table: RuleTable) => ({ ...table, rules: table.rules.filter(({ certain }) => certain) }));
const surerRegistered = derived((registered: Registered) => ({
  ...registered,
  vars: new Map([...registered.vars].filter(([, { certain }]) => certain)),
}));

/** Without the rules and vars that may not be there. */
function surerRoutingOf(routing: Routing): Routing {
  return { ...routing, table: surerTable(routing.table), registered: surerRegistered(routing.registered) };
}

/** `under` serves the same request with other rules. */
export function doubtsAboutRules(
  project: Project,
  routing: Routing,
  request: ParsedRequest,
  served: Served,
  under: (routing: Routing) => Served,
): Doubt[] {
  const winner = request.match?.rule;
  const unsure = Object.keys(request.unfilteredVars).flatMap((name): Doubt[] => {
    const queryVar = routing.registered.vars.get(name);
    return queryVar?.certain === false ? [{ kind: 'var', queryVar }] : [];
  });
  const unknown = unknownRulesFor(project, routing, request, served);
  const isWhole = winner?.queryComplete !== false;
  const isSure = winner?.certain !== false && isWhole && unsure.length === 0 && unknown.ahead.length === 0;
  if (isSure && (unknown.elsewhere.length === 0 || !mayBeUnread(project, request))) return [];

  // The stored table has the rules that reading lacks, as they were at the last flush.
  const stored = storedWinnerOf(project, routing, request);
  const isConfirmed =
    stored && stored.rule?.regex.text === winner?.regex.text && stored.rule?.query.text === winner?.query.text;
  if (isConfirmed) return [];
  const table = storedRuleTableOf(project)!;
  const isUnread =
    stored && (stored.rule?.origin.kind === 'stored' || unreadStartsOf(table).has(firstSegment(request.subject.path)));
  if (isUnread) {
    const today = under({ ...routing, table });
    if (today.doubts.length === 0 && isSameReply(today.reply, served.reply)) return [];
  }
  const rests = winner?.certain === false ? [{ kind: 'rule' as const, rule: winner }] : unsure;
  return [
    ...(rests.length > 0 && !isSameReply(under(surerRoutingOf(routing)).reply, served.reply) ? rests : []),
    ...(isWhole ? [] : [{ kind: 'target' as const, rule: winner! }]),
    ...(isUnread ? [...unknown.ahead, ...unknown.elsewhere] : stored ? [] : unknown.ahead),
  ];
}

/** A quick test: few of the stored rules are ones that reading lacks. */
export function mayBeUnread(project: Project, { subject }: ParsedRequest): boolean {
  const table = storedRuleTableOf(project);
  if (!table) return false;
  return (
    unreadStartsOf(table).has(firstSegment(subject.path)) ||
    matchPath(unreadPartOf(table), subject, () => true).match !== undefined
  );
}

const unreadPartOf = derived((table: RuleTable) => ({
  ...table,
  rules: table.rules.filter(({ origin }) => origin.kind === 'stored'),
}));

const firstSegment = (path: string) => path.split('/')[0]!;

/** How the stored rules that reading lacks begin. What made them may have taken others away there too. */
const unreadStartsOf = derived((table: RuleTable) => {
  const starts = unreadPartOf(table).rules.map(({ regex }) => requiredStartOf(regex.text));
  return new Set(starts.filter((start) => start.includes('/')).map(firstSegment));
});

function storedWinnerOf(
  project: Project,
  { site }: Routing,
  { subject }: ParsedRequest,
): { rule?: TableRule } | undefined {
  const table = storedRuleTableOf(project);
  if (!table || isEmptyPath(subject.path)) return undefined;
  return { rule: matchPath(table, subject, (path) => isReachablePage(site, path)).match?.rule };
}

/**
 * What may add rules that reading does not have. A URL that leads to content, or that a rule was made for, is taken to
 * be where it was meant to be, so they are `ahead` only of one that falls through to a 404, or that starts as they do.
 */
function unknownRulesFor(
  project: Project,
  { table }: Routing,
  { match, subject, urlVars }: ParsedRequest,
  { queried: { missing } }: Served,
): Record<'ahead' | 'elsewhere', readonly Doubt[]> {
  const all = unknownRulesOf(project, table);
  if (all.length === 0) return { ahead: all, elsewhere: all };
  const isLost = missing !== undefined && !('post' in missing);
  const fallsThrough = isLost && (!match || CATCH_ALL.includes(match.rule.section));
  const usesRules = table.rules.length > 0 && !isEmptyPath(subject.path);
  const bears = (doubt: Doubt) => {
    const { kind, known = '' } = doubt.kind === 'unresolved' ? doubt.unresolved : { kind: doubt.kind };
    if (!usesRules)
      return isLost && ['post-type', 'absent-plugin'].includes(kind) && ('p' in urlVars || 'post_type' in urlVars);
    const start = kind === 'rule' ? requiredStartOf(known.replace(/….*/s, '')) : '';
    return start === '' ? fallsThrough : subject.path.startsWith(start);
  };
  const ahead = all.filter(bears);
  return { ahead, elsewhere: ahead.length > 0 || !usesRules ? [] : all };
}

const unknownRulesOf = derived((project: Project, table: RuleTable): readonly Doubt[] => {
  const live = table.wasRun ? currentRegistrations(project) : undefined;
  const told = new Set(table.gaps.map(({ location }) => location && locationKey(location)));
  const isNews = ({ kind, location }: Unresolved) => {
    const isFirst = !told.has(locationKey(location));
    told.add(locationKey(location));
    return isFirst && (!live || kind === 'route' || wasLeftOut(live, location));
  };
  return [
    ...table.gaps.map((gap) => ({ kind: 'gap' as const, gap })),
    ...project.registry.unresolved
      .filter((each) => MAKE_RULES.includes(each.kind) && isNews(each))
      .map((unresolved) => ({ kind: 'unresolved' as const, unresolved })),
    ...(project.layout.activation?.plugins.absent ?? []).map((file) => ({ kind: 'absent-plugin' as const, file })),
  ];
});
