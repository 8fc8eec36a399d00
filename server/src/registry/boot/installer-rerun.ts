import { locationKey } from '../../text/location';
import type { RecordedFact } from './fact';
import type { Run } from './run';

/**
 * Activation that was cut short has not stored the plugin's version, so the request runs the installer again, as a real
 * one would not. What that registers, and the request repeats anyway, belongs where the request has it.
 */
export function dropInstallerRerun({ facts }: Run): void {
  const keyOf = ({ registration, fact }: RecordedFact) =>
    `${locationKey(registration.location)} ${JSON.stringify(fact)}`;
  const ofRequest = facts.filter(
    ({ registration }) => registration.certain && registration.timing.kind !== 'activation',
  );
  const always = new Set(ofRequest.filter(({ registration }) => !registration.conditional).map(keyOf));
  const reruns = new Set(ofRequest.filter((each) => each.registration.conditional && always.has(keyOf(each))));
  if (reruns.size === 0) return;
  for (const each of facts.splice(0).filter((fact) => !reruns.has(fact)))
    facts.push({ ...each, registration: { ...each.registration, order: facts.length } });
}
