import { joined } from '../../base/collections';
import { derived } from '../../base/derived';
import type { RewriteChange, RewriteStep, Stage } from '../../rewrite/setup';
import type { Moment } from '../boot/circumstances';
import { FactKind, type RecordedFact } from '../boot/fact';
import { phaseOf } from '../boot/lifecycle';
import type { Facts, Model } from '../recogniser';
import type { Registration } from '../registration';

export type RewriteCall = RewriteChange & Registration;

type RewriteDetail = RewriteChange & {
  /** It is a rule that a filter adds, which the table gets from the filter. */
  readonly filtered?: true;
  /** It is a type that is registered only if no other has its name by then. */
  readonly yields?: true;
};
type Recorded = RecordedFact<RewriteDetail>;

export interface RewriteLists {
  /** Every change to routing, with those that never reach the table and the rules that filters add. */
  readonly rewriteCalls: readonly RewriteCall[];
  /** The changes that the table is built from. */
  readonly steps: readonly RewriteStep[];
}

export const REWRITE = new FactKind<RewriteDetail>('rewrite');

const CORE_RULES_PRIORITY = 10;
const NEED_NO_REWRITE_OBJECT = new Set<RewriteChange['kind']>(['post-type', 'taxonomy', 'remove-core-service']);

/** The model of a function whose first argument names what it changes. */
export const byName =
  (kind: string, make: (name: string) => RewriteChange): Model =>
  (call, run) =>
    run.eachName(call, kind, call.argument(0) ?? call.given.named?.values().next().value, ({ text }) =>
      run.record(call, REWRITE, make(text)),
    );

export function rewriteListsOf(facts: Facts): RewriteLists {
  return {
    rewriteCalls: facts.registrations(REWRITE),
    steps: joined(withoutYielding(withoutTemporaryTypes(facts.recorded(REWRITE))).map((recorded) => stepOf(recorded))),
  };
}

/** Code that perhaps registers a type and then removes it again leaves nothing either way. */
function withoutTemporaryTypes(facts: readonly Recorded[]): Recorded[] {
  const keyOf = ({ fact, registration: { certain, location } }: Recorded, prefix: string) => {
    if (certain || !('name' in fact.detail)) return undefined;
    const { kind, name } = fact.detail;
    return `${prefix}${kind} ${typeof name === 'string' ? name : name.text} ${location.uri}`;
  };
  const isRemoval = ({ fact }: Recorded) => fact.detail.kind.startsWith('remove-');
  const removals = new Set(facts.filter(isRemoval).flatMap((each) => keyOf(each, '') ?? []));
  return facts.filter((each) => !removals.has(keyOf(each, 'remove-') ?? ''));
}

function withoutYielding(facts: readonly Recorded[]): Recorded[] {
  const taken = new Set<string>();
  return facts.filter(({ fact: { detail }, registration }) => {
    if (detail.kind !== 'post-type' && detail.kind !== 'taxonomy') return true;
    const key = `${detail.kind} ${detail.name.text}`;
    const isKept = !detail.yields || !taken.has(key);
    if (registration.certain && registration.timing.kind !== 'activation') taken.add(key);
    return isKept;
  });
}

const stepOf = derived(({ fact, registration, moment }: Recorded): RewriteStep[] => {
  if (fact.detail.filtered || !reachesTheTable(fact.detail, registration, moment)) return [];
  return [{ ...fact.detail, location: registration.location, certain: registration.certain, stage: stageOf(moment) }];
});

function reachesTheTable(
  { kind }: RewriteChange,
  { timing, dormant, certain }: Registration,
  { phase }: Moment,
): boolean {
  if (dormant || timing.kind === 'activation' || timing.kind === 'deactivation' || phase === phaseOf('after routing'))
    return false;
  if (!certain && (kind.startsWith('remove-') || kind === 'property')) return false;
  const isLoose = timing.kind === 'load' && timing.unit === 'loose';
  return phase >= phaseOf('setup_theme') || isLoose || NEED_NO_REWRITE_OBJECT.has(kind);
}

function stageOf({ phase, priority }: Moment): Stage {
  const init = phaseOf('init');
  if (phase < init || (phase === init && priority < 0)) return 'before-init';
  return phase === init && priority < CORE_RULES_PRIORITY ? 'early-init' : 'late';
}
