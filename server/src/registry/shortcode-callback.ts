import { type Codebase, type Observer, PhpArray, str, unknown, type DeclaredFunction, type Value } from '../php';
import type { ShortcodeRegistration } from './registry';

const WRITTEN = 'the attributes of the shortcode';

/** Whether it is the callback's `$atts`, or made from all of it, so that it may hold any name that an author writes. */
export function holdsAnyAttribute(value: Value | undefined): boolean {
  if (value?.kind === 'unknown') return value.options?.some(holdsAnyAttribute) ?? false;
  return value?.kind === 'array' && value.rest?.reason === WRITTEN;
}

export function callbackOf(code: Codebase, { callback }: ShortcodeRegistration): DeclaredFunction | undefined {
  return code.functionOf(callback?.declaration);
}

/** Evaluates a callback as `do_shortcode` calls it, for any attributes and content. False when a limit cut that short. */
export function observeCallback(
  code: Codebase,
  registration: ShortcodeRegistration,
  declared: DeclaredFunction,
  observer: Observer,
): boolean {
  const args = [
    PhpArray.from([], unknown(WRITTEN)),
    unknown('the content of the shortcode'),
    str(registration.tag.text),
  ];
  return code.run(declared, { args, className: registration.callback?.className, observer }).complete;
}
