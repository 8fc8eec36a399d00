import type { CallNode, Codebase, DeclaredFunction, PhpClass, PhpFile } from '../php';
import { isKnown } from './known-names';

/** The function that a call names outright. `owner` is the class of `$this`, `self` and `static`. */
export function calleeOf(
  code: Codebase,
  call: CallNode,
  { uri }: PhpFile,
  owner: PhpClass | undefined,
): DeclaredFunction | undefined {
  if (call.kind === 'new') return undefined;
  if (call.kind === 'call') {
    if (call.callee.kind !== 'name') return undefined;
    const { resolved, fallback } = call.callee;
    // A copy of one of PHP's or WordPress's functions is a polyfill or a stub.
    const find = (name?: string) => (!name || isKnown('function', name) ? undefined : code.findFunction(name, uri));
    return find(resolved) ?? find(fallback);
  }
  if (typeof call.name !== 'string') return undefined;
  if (isOwnCall(call)) return owner?.findMethod(call.name);
  if (call.kind === 'methodCall' || call.class.kind !== 'name') return undefined;
  const { resolved } = call.class;
  return (resolved.toLowerCase() === 'parent' ? owner?.parent : code.findClass(resolved, uri))?.findMethod(call.name);
}

/** `$this->…()`, `self::…()` or `static::…()`. */
export function isOwnCall(call: CallNode): boolean {
  if (call.kind === 'methodCall') return call.object.kind === 'variable' && call.object.name === 'this';
  return call.kind === 'staticCall' && call.class.kind === 'name' && /^(?:self|static)$/i.test(call.class.resolved);
}
