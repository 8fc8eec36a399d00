import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import {
  type CallNode,
  callsAround,
  type CallSite,
  type Expression,
  isCall,
  type PhpFile,
  walk,
  writtenNames,
} from '../../php';
import type { Location } from '../../text/location';
import { HOOK_FUNCTIONS, type HookKind, kindOf, type Role } from './api';

/** A call that names a hook, as it is written. */
export interface HookCall extends CallSite {
  readonly file: PhpFile;
  /** In lower case: `add_action`. */
  readonly function: string;
  readonly role: Role;
  readonly kind: HookKind;
  /** Whether it is a method that goes by the name of WordPress's function, as in a loader class. */
  readonly isWrapper: boolean;
  readonly name: Expression;
  /** The name, or its pattern, as far as the text of the argument tells. A copy, since it keys what is kept. */
  readonly shape: string;
}

const NAMES = [...HOOK_FUNCTIONS.keys()].join('|');
const ANY_CALL = new RegExp(String.raw`\b(?:${NAMES})(?=\s*\()`, 'gi');
const CALLED = new RegExp(`(^|->|::)(${NAMES})$`, 'i');

/** In the order in which they are written. */
export const hookCallsIn = derived((file: PhpFile): readonly HookCall[] =>
  callsAround(file, ANY_CALL).flatMap((site) => hookCallOf(file, site) ?? []),
);

/** Those whose first argument is written as this very name. Parses no other function. */
export function hookCallsNaming(file: PhpFile, name: string): HookCall[] {
  const written = new RegExp(`(?<=['"])${name.replace(/\W/g, '\\$&')}(?=['"])`, 'g');
  return callsAround(file, written).flatMap((site) => hookCallOf(file, site) ?? []);
}

export function hookCallOf(file: PhpFile, { node, path }: CallSite): HookCall | undefined {
  const [, operator, called] = writtenNames(node).flatMap((each) => CALLED.exec(each) ?? []);
  const name = argumentOf({ node }, 0, 'hook_name');
  if (!called || !name) return undefined;
  const lower = called.toLowerCase();
  const role = HOOK_FUNCTIONS.get(lower)!;
  const isWrapper = operator !== '';
  return {
    file,
    node,
    path,
    function: lower,
    role,
    kind: kindOf(lower),
    isWrapper,
    name,
    shape: detached(shapeOf(name)),
  };
}

export function argumentOf({ node }: Pick<CallSite, 'node'>, position: number, name: string): Expression | undefined {
  return node.args.find((arg, index) => !arg.spread && (arg.name ? arg.name === name : index === position))?.value;
}

/** Whether the callback is a closure or an object that is made in the call, and so equals no other. */
export function makesItsCallback(node: CallNode): boolean {
  const callback = argumentOf({ node }, 1, 'callback');
  const object = callback?.kind === 'array' ? callback.items[0]?.value : callback;
  return (
    object !== undefined && (object.kind === 'closure' || object.kind === 'new' || (isCall(object) && object.reference))
  );
}

/** Inside the quotes, for a plain string. */
export function nameLocationOf({ file, name }: HookCall): Location {
  return file.locationOf(name.kind === 'string' ? name.content : name);
}

/** As WordPress's own docs write a name: `save_post_{$post->post_type}`. */
export function spelledName({ file, name }: HookCall): string {
  return partsOf(name)
    .map((part) => (part.kind === 'string' ? part.value : `{${file.textOf(part).replace(/\s+/g, ' ')}}`))
    .join('');
}

/** Whether evaluating a name where it stands gives what it is in use. A subclass or a caller may set a property. */
export function isSettledInPlace(name: Expression): boolean {
  let settled = true;
  walk(name, (node) => {
    settled &&= !['property', 'staticProperty', 'methodCall', 'staticCall'].includes(node.kind);
    settled &&= node.kind !== 'name' || node.resolved.toLowerCase() !== 'static';
  });
  return settled;
}

function shapeOf(name: Expression): string {
  return partsOf(name)
    .map((part) => (part.kind === 'string' ? part.value : '*'))
    .join('')
    .replace(/\*+/g, '*');
}

function partsOf(name: Expression): readonly Expression[] {
  if (name.kind === 'template') return name.parts;
  return name.kind === 'binary' && name.operator === '.' ? [...partsOf(name.left), ...partsOf(name.right)] : [name];
}
