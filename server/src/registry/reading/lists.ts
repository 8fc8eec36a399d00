import { groupBy, joined } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Moment } from '../boot/circumstances';
import { type FactKind, type RecordedFact, UNRESOLVED } from '../boot/fact';
import { phaseOf } from '../boot/lifecycle';
import type { Facts } from '../recogniser';
import { type RecognisedLists, RECOGNISERS } from '../recognisers';
import type { Registration, Unresolved } from '../registration';
import { withoutRepeats } from './borrowed';
import type { Findings } from './findings';

export type Lists = RecognisedLists & { readonly unresolved: readonly Unresolved[] };

/** A fact gives the same entry for as long as it stands, which keeps views of it alive and comparisons short. */
const entryOf = derived(({ fact, registration }: RecordedFact<object>) => ({ ...fact.detail, ...registration }));

/** Merges what each plugin and theme does into the order of one request, and has each recogniser make its lists. */
export function listsOf(all: readonly Findings[]): Lists {
  const facts = factsOf(all);
  const lists: Record<string, readonly unknown[]> = {};
  for (const recogniser of RECOGNISERS) {
    const own = (recogniser.lists?.(facts) ?? {}) as typeof lists;
    for (const [name, list] of Object.entries(own)) lists[name] = lists[name]?.concat(list) ?? list;
  }
  const unresolved = facts
    .recorded(UNRESOLVED)
    .map(({ fact, registration: { location } }) => ({ ...fact.detail, location }));
  return { ...(lists as unknown as RecognisedLists), unresolved };
}

function factsOf(all: readonly Findings[]): Facts {
  const facts = withoutRepeats(joined(all.map(({ facts: own }) => own.map((each) => settled(each, all)))));
  facts.sort((a, b) => a.moment.phase - b.moment.phase || a.moment.priority - b.moment.priority);
  const byType = groupBy(facts, ({ fact }) => fact.type);
  const recorded = <Detail>({ type }: FactKind<Detail>) => (byType.get(type) ?? []) as RecordedFact<Detail>[];
  return {
    recorded,
    registrations: <Detail extends object>(kind: FactKind<Detail>) =>
      recorded(kind).map((each) => entryOf(each) as Detail & Registration),
  };
}

/** What waits for another plugin's hook happens when that is fired, and otherwise only perhaps. */
function settled(recorded: RecordedFact, all: readonly Findings[]): RecordedFact {
  const { awaits, moment } = recorded;
  if (awaits === undefined) return recorded;
  const firing = all.find(({ firings }) => firings.has(awaits))?.firings.get(awaits);
  if (!firing) return recorded.registration.dormant ? recorded : doubted(recorded);
  return moment.phase === phaseOf('not known') ? placed(firing, recorded) : recorded;
}

const doubted = derived((recorded: RecordedFact) => ({
  ...recorded,
  registration: {
    ...recorded.registration,
    certain: false,
    conditional: true,
    reason: `It waits for ${recorded.awaits}, which nothing was seen to fire.`,
  },
}));
const placed = derived((moment: Moment, recorded: RecordedFact) => ({ ...recorded, moment }));
