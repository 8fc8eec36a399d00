import {
  type Call,
  type Codebase,
  type Node,
  type Observer,
  PhpArray,
  str,
  unknown,
  type DeclaredFunction,
  type Value,
  walk,
} from '../../php';
import type { ShortcodeRegistration } from '../registry';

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

/** A callback may reach most of its plugin. Calls that are not known to matter are followed this far and this often. */
const DEEPEST_ASIDE = 3;
const MOST_ASIDES = 20;

/** How WordPress calls a callback: for which tag, and on an object of which class. */
export interface Invocation {
  readonly tag: string;
  readonly className: string | undefined;
}

export interface CallbackObserver extends Observer {
  /** Whether to follow a call into a function of the workspace, whatever the limits. */
  matters(call: Call, target: DeclaredFunction): boolean;
}

/** Evaluates a callback as `do_shortcode` calls it, for any attributes and content. False when a limit cut that short. */
export function observeCallback(
  code: Codebase,
  { tag, className }: Invocation,
  declared: DeclaredFunction,
  watcher: CallbackObserver,
): boolean {
  let asides = 0;
  const observer: Observer = {
    enter: watcher.enter?.bind(watcher),
    statement: watcher.statement?.bind(watcher),
    index: watcher.index?.bind(watcher),
    value: watcher.value?.bind(watcher),
    call(call) {
      const result = watcher.call?.(call);
      if (result || !call.target || watcher.matters(call, call.target)) return result;
      const isFollowed = call.frame.machine.stack.length <= DEEPEST_ASIDE && ++asides <= MOST_ASIDES;
      return isFollowed ? undefined : unknown(`${call.name}()`);
    },
  };
  const args = [PhpArray.from([], WRITTEN), unknown('the content of the shortcode'), str(tag)];
  return code.run(declared, { args, className, observer }).complete;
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
