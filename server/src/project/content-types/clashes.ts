// URLs that are lost to the rules which WordPress makes for a post type, taxonomy, permastruct or endpoint.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { compiled, formsOf } from '../../rewrite/request/match';
import { requiredStartOf } from '../../rewrite/request/required-start';
import { type MadeRule, mayBeFiltered, type Origin, type TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { urlOfPath } from '../rewrite/reach';
import { matchPathOf, ruleTableOf } from '../rewrite/table';
import { type Outcome, outcomeOf } from '../urls/outcome';
import type { Doubt } from '../urls/reply';
import { type Address, addressesOfType, addressGroupsOf, isAnswerTo, madeUpPathOf } from './addresses';
import { mayBeRestructured, type TypeKind, typeNamed } from './registrations';

/** A registration for which WordPress composes rules. */
export interface RuleMaker {
  readonly kind: Origin['kind'];
  readonly name: string;
  readonly location: Location;
  /** With any later rule of the same pattern, which takes the place in the table that this one opened. */
  readonly rules: readonly TableRule[];
}

export interface Loss {
  readonly address: Address;
  /** From the host's root. */
  readonly url: string;
  readonly winner: TableRule;
  readonly outcome: Outcome;
  /** Code that could not be followed may put it right, or may give the content another URL. */
  readonly isInDoubt: boolean;
}

const COMPOSING: readonly Origin['kind'][] = ['post-type', 'taxonomy', 'permastruct', 'endpoint'];
/** Of one group. Each costs a whole request, and rules that leave some of them alone leave the rest. */
const MOST_EXAMINED = 5;
/** Of one group, against rules that have no fixed start. */
const MOST_MATCHED = 300;

export const ruleMakersIn = derived(({ rules, replaced }: RuleTable): readonly RuleMaker[] => {
  const byPattern = new Map(rules.map((rule) => [rule.regex.text, rule]));
  const isComposed = ({ origin, location, certain }: MadeRule) =>
    certain && location && COMPOSING.includes(origin.kind);
  const made = [...rules, ...replaced.filter(({ by }) => !by.location).map(({ rule }) => rule)].filter(isComposed);
  return [...groupBy(made, ({ origin }) => `${origin.kind} ${origin.name}`).values()].map((own) => ({
    kind: own[0]!.origin.kind,
    name: own[0]!.origin.name!,
    location: own[0]!.location!,
    rules: own.flatMap(({ regex }) => byPattern.get(regex.text) ?? []),
  }));
});

const makersByRule = derived(
  (table: RuleTable) =>
    new Map(ruleMakersIn(table).flatMap((maker) => maker.rules.map((rule) => [rule, maker] as const))),
);

export function makerOfRule(project: Project, rule: TableRule): RuleMaker | undefined {
  return makersByRule(ruleTableOf(project)).get(rule);
}

/** The first few of each group whose paths its rules match. The costly part, which outlasts most edits. */
const suspectsOf = derived((maker: RuleMaker, groups: ReturnType<typeof addressGroupsOf>, isSample: boolean) => {
  const starts = [...new Set(maker.rules.map(({ regex }) => requiredStartOf(regex.text)))];
  // The sample's slugs mean nothing, so only a rule that takes any slug counts.
  const fixedPartOf = ({ path, term }: Address) =>
    !isSample ? path : term ? path.slice(0, path.indexOf('/') + 1) : '';
  const mayMatch = (address: Address) =>
    maker.kind === 'endpoint'
      ? !isSample && `/${address.path}/`.includes(`/${maker.name}/`)
      : starts.some((start) => fixedPartOf(address).startsWith(start));
  const matches = ({ path }: Address) =>
    maker.rules.some((rule) => formsOf(path).some((form) => compiled(rule).pattern?.match(form).kind === 'match'));
  return groups
    .filter(([first]) => first!.type !== maker.name || maker.kind === 'endpoint')
    .map((group) => firstOf(group.filter(mayMatch).slice(0, MOST_MATCHED), matches, MOST_EXAMINED));
});

/** What is lost to it, a few of each type at most. */
export const lossesTo = derived((project: Project, maker: RuleMaker): readonly Loss[] =>
  suspectsOf(maker, addressGroupsOf(project), project.site.kind === 'sample')
    .flat()
    .filter(({ path }) => maker.rules.some((rule) => rule === matchPathOf(project, path).match?.rule))
    .flatMap((address) => lossOf(project, address) ?? []),
);

/** Given when a rule that was not made for it takes its URL, and leads elsewhere. */
export function lossOf(project: Project, address: Address): Loss | undefined {
  const rough = lossSeenBy(project, address, true);
  // Most shops have a page at an archive's URL, which is not worth starting their plugins for.
  return rough && !rough.isInDoubt && rough.winner.section !== 'top' ? lossSeenBy(project, address, false) : rough;
}

function lossSeenBy(project: Project, address: Address, isRough: boolean): Loss | undefined {
  const url = urlOfPath(project, address.path);
  const outcome = outcomeOf(project, url, { isRough });
  const winner = outcome.request.match?.rule;
  const isMeant = ['callback', 'stored-redirect', 'route', 'server'].includes(outcome.reply.cause.kind);
  if (!winner?.certain || isMeant || isAnswerTo(address, outcome.queried)) return undefined;
  const isInDoubt =
    outcome.doubts.some(mayChangeTheQuery) ||
    mayBeFiltered(ruleTableOf(project).gaps, winner) ||
    mayBeRestructured(project) ||
    mayHaveOtherLinks(project, address, winner);
  return { address, url, winner, outcome, isInDoubt };
}

/** Given when the URLs of a type's posts or a taxonomy's terms go to another's rules whatever their slugs. */
export const wholeLossOf = derived((project: Project, kind: TypeKind, name: string): Loss | undefined => {
  const type = typeNamed(project, kind, name);
  const path = type?.queryable && !type.builtin ? madeUpPathOf(project, kind, name) : undefined;
  const taker = path === undefined ? undefined : matchPathOf(project, path).match?.rule;
  const isRival =
    taker && (COMPOSING.includes(taker.origin.kind) || (!taker.location && taker.section === 'permastruct'));
  if (!isRival || taker.origin.name === name) return undefined;
  const [real] = addressesOfType(project, kind, name);
  const { kind: source, partial } = project.site;
  if (!real && source !== 'sample' && !partial) return undefined;
  const loss = lossOf(project, real ?? { kind, type: name, path: path! });
  return loss && (real || !type!.queryVar || !(type!.queryVar in loss.outcome.queryVars)) ? loss : undefined;
});

function mayChangeTheQuery(doubt: Doubt): boolean {
  if (doubt.kind === 'callback') return !['redirect', 'status', 'exit'].includes(doubt.effect.kind);
  return ['rule', 'var', 'target', 'route', 'gap', 'unresolved', 'request-filter'].includes(doubt.kind);
}

/** Whoever filters the links of its own content knows where that is better than the slug does. */
function mayHaveOtherLinks(project: Project, { kind, type, post }: Address, winner: TableRule): boolean {
  const { registry, layout } = project;
  const owner = typeNamed(project, kind, type)?.location;
  const filter = kind === 'taxonomy' ? 'term_link' : post?.type === 'page' ? 'page_link' : 'post_type_link';
  const unit = layout.unitOf((owner ?? winner.location)?.uri ?? '');
  return (
    (owner !== undefined || kind === 'taxonomy') &&
    registry.hooks.some(
      ({ hook, dormant, location }) => hook.text === filter && !dormant && layout.unitOf(location.uri) === unit,
    )
  );
}

function firstOf<Item>(items: readonly Item[], holds: (item: Item) => boolean, most: number): Item[] {
  const found: Item[] = [];
  for (const item of items) if (holds(item) && found.push(item) === most) break;
  return found;
}
