import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { locationKey } from '../../text/location';
import type { RecordedFact } from '../boot/fact';
import { CALL } from '../recognisers/observed-calls';

/** The call and what it names. The rest may be less well known where another plugin's state is missing. */
const keyOf = derived(({ fact, registration }: RecordedFact) => {
  const naming = JSON.stringify(fact, (key, value: unknown) =>
    key === 'pieces' || key === 'args' ? undefined : value,
  );
  return `${locationKey(registration.location)} ${registration.timing.kind === 'activation'} ${naming}`;
});

const surenessOf = ({ registration }: RecordedFact) => (registration.certain ? 2 : registration.dormant ? 0 : 1);

/**
 * An add-on that calls `WC()` starts WooCommerce over again in its own reading. That shows what the add-on has it
 * register, but also repeats what it registers anyway, which is left out here.
 */
export function withoutRepeats(facts: RecordedFact[]): RecordedFact[] {
  const lenders = new Set(
    facts.filter(({ borrowed }) => borrowed).map(({ registration }) => registration.location.uri),
  );
  if (lenders.size === 0) return facts;
  const originals = groupBy(
    facts.filter(({ borrowed, registration }) => !borrowed && lenders.has(registration.location.uri)),
    (each) => keyOf(each),
  );
  // A call such as a flush counts each time that it is made.
  const isRepeat = (each: RecordedFact) =>
    !CALL.holds(each.fact) && originals.get(keyOf(each))?.some((original) => surenessOf(original) >= surenessOf(each));
  return facts.filter((each) => !each.borrowed || !isRepeat(each));
}
