// What becomes of the doubts that a plugin's callbacks raise about every URL alike.
import { derived } from '../../base/derived';
import { type Location, locationKey } from '../../text/location';
import type { Listener } from '../boot/hook-table';
import type { Content, Effect, RequestState } from './stage';

/** The same wherever one callback does one kind of thing at one place, whatever the request. */
export function keyOfEffect(effect: Effect): string {
  const { by, kind, location } = effect;
  return [by.hook, by.label, kind, 'name' in effect ? effect.name : '', locationKey(location)].join(' ');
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
export function isPassedOver({ hook, cause }: Listener, state: RequestState, { setAside }: Content): boolean {
  const { location } = cause;
  return opaqueCallbacksOf(setAside).has(`${hook} ${locationKey(location)}`) && !isOwnUrl(location, state);
}

const opaqueCallbacksOf = derived(
  (setAside: Content['setAside']) =>
    new Set([...setAside.values()].flatMap(({ by }) => (by.isOfBigPlugin ? `${by.hook} ${locationKey(by.addedAt)}` : []))),
);

function isOwnUrl({ uri }: Location, { owner }: RequestState): boolean {
  return owner !== undefined && uri.startsWith(`${owner}/`);
}
