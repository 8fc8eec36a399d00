import {
  type Codebase,
  type Node,
  type Observer,
  PhpArray,
  str,
  unknown,
  type DeclaredFunction,
  type Value,
  walk,
} from '../php';
import type { ShortcodeRegistration } from './registry';

const WRITTEN = unknown('the attributes of the shortcode');

/** Whether it is the callback's `$atts`, or made from all of it, so that it may hold any name that an author writes. */
export function holdsAnyAttribute(value: Value | undefined): boolean {
  if (value?.kind === 'unknown') return value.options?.some(holdsAnyAttribute) ?? false;
  return value?.kind === 'array' && value.rest?.reason === WRITTEN.reason;
}

/** The same, but surely so: an array made from one attribute's value has the same reason for being unknown. */
export function isAllAttributes(array: PhpArray): boolean {
  return array.rest === WRITTEN;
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
  const args = [PhpArray.from([], WRITTEN), unknown('the content of the shortcode'), str(registration.tag.text)];
  return code.run(declared, { args, className: registration.callback?.className, observer }).complete;
}

/** Whether a callback does more with what the shortcode encloses than to test it and hand it back. */
export function usesContent({ node }: DeclaredFunction): boolean {
  const name = node.parameters[1]?.name;
  const uses: (Node | undefined)[] = [];
  if (name)
    walk(node.body, (child, parent) => void (child.kind === 'variable' && child.name === name && uses.push(parent)));
  const isTest = (use?: Node) => use?.kind === 'unary' && use.operator === 'empty';
  return uses.some((use) => !isTest(use) && (use?.kind !== 'return' || !uses.some(isTest)));
}
