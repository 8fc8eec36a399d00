import { groupBy, joined } from '../../base/collections';
import { derived } from '../../base/derived';
import type { RewriteChange, RewriteStep, Rule, Stage } from '../../rewrite/setup';
import type { Fact, Moment, RecordedFact } from '../boot/fact';
import { phaseOf } from '../boot/lifecycle';
import type { NamedRegistration, Registration, Registry, RewriteCall, Timing } from '../registry';
import { assembleRoutes } from '../routers';
import { withoutRepeats } from './borrowed';
import type { Findings } from './findings';

export type Lists = Omit<Registry, 'rewrites' | 'timingsAt'> & {
  readonly steps: readonly RewriteStep[];
  /** What routers put in front of the finished table. */
  readonly routerRules: readonly Rule[];
};

const CORE_RULES_PRIORITY = 10;

/** A fact gives the same entry for as long as it stands, which keeps views of it alive and comparisons short. */
const entries = new WeakMap<RecordedFact, object>();

/** Merges what each plugin and theme does into the order of one request. */
export function listsOf(all: readonly Findings[]): Lists {
  const facts = withoutRepeats(joined(all.map(({ facts: own }) => own.map((each) => settled(each, all)))));
  facts.sort((a, b) => a.moment.phase - b.moment.phase || a.moment.priority - b.moment.priority);
  const byType = groupBy(facts, ({ fact }) => fact.type);
  const ofType = (type: Fact['type']) => byType.get(type) ?? [];
  const pick = <Type extends Fact['type'], Details>(
    type: Type,
    details: (fact: Extract<Fact, { type: Type }>) => Details,
  ) =>
    ofType(type).map((recorded) => {
      const { fact, registration } = recorded;
      if (!entries.has(recorded))
        entries.set(recorded, { ...details(fact as Extract<Fact, { type: Type }>), ...registration });
      return entries.get(recorded) as Details & Registration;
    });
  const { routes, faults, rules, vars } = assembleRoutes(pick('route', ({ route }) => route));
  const routerRules = rules.flatMap((rule) =>
    rule.location ? byRouter({ kind: 'rule', rule, after: 'top' }, 'rewrite_rules_array', rule.location) : [],
  );
  return {
    shortcodes: pick('shortcode', ({ shortcode }) => shortcode),
    hooks: pick('hook', ({ hook }) => hook),
    menuLocations: menuLocationsOf(facts),
    postStatuses: pick('post-status', ({ status }) => status),
    rewriteCalls: [...pick('rewrite', ({ change }) => change), ...routerRules],
    calls: pick('call', ({ call }) => call),
    routes,
    routeFaults: faults,
    unresolved: ofType('unresolved').flatMap(({ fact, registration: { location } }) =>
      fact.type === 'unresolved' ? { ...fact.unresolved, location } : [],
    ),
    steps: [
      ...joined(withoutTemporaryTypes(ofType('rewrite')).map((recorded) => stepOf(recorded))),
      ...vars.map(({ name, location }): RewriteStep => ({
        kind: 'query-var',
        name,
        via: 'query_vars',
        location,
        certain: true,
      })),
    ],
    routerRules: rules,
  };
}

/** What waits for another plugin's hook happens when that is fired, and otherwise only perhaps. */
function settled(recorded: RecordedFact, all: readonly Findings[]): RecordedFact {
  const { awaits, moment } = recorded;
  if (awaits === undefined) return recorded;
  const firing = all.find(({ firings }) => firings.has(awaits))?.firings.get(awaits);
  if (!firing) return doubted(recorded);
  return moment.phase === phaseOf('not known') ? placed(firing, recorded) : recorded;
}

const doubted = derived((recorded: RecordedFact) => ({
  ...recorded,
  registration: { ...recorded.registration, certain: false, conditional: true },
}));
const placed = derived((moment: Moment, recorded: RecordedFact) => ({ ...recorded, moment }));

function byRouter(change: RewriteChange, hook: string, location: Registration['location']): RewriteCall {
  const timing: Timing = { kind: 'hook', hook, priority: 10, during: hook };
  return { ...change, location, timing, certain: true, dormant: false, conditional: false, order: 0 };
}

function menuLocationsOf(facts: readonly RecordedFact[]): NamedRegistration[] {
  let locations: NamedRegistration[] = [];
  for (const { fact, registration } of facts) {
    if (fact.type === 'menu-location') locations.push({ ...fact.menu, ...registration });
    if (fact.type === 'menu-location-removal' && registration.certain)
      locations = locations.filter(({ name }) => name.text !== fact.name);
  }
  return locations;
}

/** Code that perhaps registers a type and then removes it again leaves nothing either way. */
function withoutTemporaryTypes(facts: readonly RecordedFact[]): RecordedFact[] {
  const keyOf = ({ fact, registration: { certain, location } }: RecordedFact, prefix: string) => {
    if (certain || fact.type !== 'rewrite' || !('name' in fact.change)) return undefined;
    const { kind, name } = fact.change;
    return `${prefix}${kind} ${typeof name === 'string' ? name : name.text} ${location.uri}`;
  };
  const isRemoval = ({ fact }: RecordedFact) => fact.type === 'rewrite' && fact.change.kind.startsWith('remove-');
  const removals = new Set(facts.filter(isRemoval).flatMap((each) => keyOf(each, '') ?? []));
  return facts.filter((each) => !removals.has(keyOf(each, 'remove-') ?? ''));
}

const stepOf = derived(({ fact, registration, moment }: RecordedFact): RewriteStep[] => {
  if (fact.type !== 'rewrite' || fact.filtered || !reachesTheTable(fact.change, registration, moment)) return [];
  return [{ ...fact.change, location: registration.location, certain: registration.certain, stage: stageOf(moment) }];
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
  return phase >= phaseOf('setup_theme') || isLoose || kind === 'post-type' || kind === 'taxonomy';
}

function stageOf({ phase, priority }: Moment): Stage {
  const init = phaseOf('init');
  if (phase < init || (phase === init && priority < 0)) return 'before-init';
  return phase === init && priority < CORE_RULES_PRIORITY ? 'early-init' : 'late';
}
