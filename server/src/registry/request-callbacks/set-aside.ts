// What becomes of the doubts that a plugin's callbacks raise about every URL alike.
import { derived } from '../../base/derived';
import { type Location, locationKey } from '../../text/location';
import type { Listener } from '../boot/hook-table';
import type { Run } from '../boot/run';
import type { Content, Effect, RequestState } from './stage';

/** The place that adds it is not enough, as a plugin may add all its callbacks through one helper. */
export const keyOfListener = derived((run: Run, { hook, priority, callback, cause }: Listener): string => {
  const { label, declaration = cause.location } = run.callback(callback, cause.location, cause.frame);
  return [hook, priority, label, locationKey(declaration)].join(' ');
});

/** The same wherever one callback does one kind of thing at one place, whatever the request. */
export function keyOfEffect(effect: Effect): string {
  const { by, kind, location } = effect;
  return [by.key, kind, 'name' in effect ? effect.name : '', locationKey(location)].join(' ');
}

/** Whether it is known both that it happens and what it comes to. */
export function isWorkedOut(effect: Effect): boolean {
  const isVague = 'value' in effect ? effect.value === undefined : effect.kind === 'unfollowed';
  return effect.certain && !isVague;
}

export function isSetAside(effect: Effect, state: RequestState, { setAside }: Content): boolean {
  const choosesOwnTemplate = effect.by.hook === 'template_include' && isOwnUrl(effect.by.addedAt, state);
  return !isWorkedOut(effect) && !choosesOwnTemplate && setAside.has(keyOfEffect(effect));
}

/** In a big plugin such a callback is also slow to follow, so it is called only for the URLs that the plugin makes. */
export function isPassedOver(key: string, addedAt: Location, state: RequestState, { setAside }: Content): boolean {
  return opaqueCallbacksOf(setAside).has(key) && !isOwnUrl(addedAt, state);
}

const opaqueCallbacksOf = derived(
  (setAside: Content['setAside']) =>
    new Set([...setAside.values()].flatMap(({ by }) => (by.isOfBigPlugin ? by.key : []))),
);

function isOwnUrl({ uri }: Location, { owner }: RequestState): boolean {
  return owner !== undefined && uri.startsWith(`${owner}/`);
}
