import { alternativesOf, type Codebase, type DeclaredFunction, sourcedOf, textOf, type Value } from '../../php';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';
import { isKnown } from '../known-names';
import type { Callback } from '../registration';

/** A callback as it is handed over, with no search for its declaration. Plain data. */
export interface Callable {
  /** A `method` comes with an object, and a `static` one with the name of its class. */
  readonly form: 'function' | 'static' | 'method' | 'closure' | 'unknown';
  /** A function's full name, a method's bare one, or `{closure}`. Empty when it is not known. */
  readonly name: string;
  readonly className?: string;
  /** Given where it was at hand. */
  readonly declaration?: Location;
}

export const UNKNOWN_CALLABLE: Callable = { form: 'unknown', name: '' };

export function callableNamed(text: string): Callable {
  const [head = '', name] = text.replace(/^\\/, '').split('::');
  return name === undefined ? { form: 'function', name: head } : { form: 'static', name, className: head };
}

export function callableOf(value: Value | undefined): Callable {
  if (value?.kind === 'string') return callableNamed(value.text);
  if (value?.kind === 'closure') {
    const { function: declared, name } = value.target;
    return { form: 'closure', name: declared?.label ?? name, declaration: declared?.location };
  }
  if (value?.kind === 'object') return methodOf(value, '__invoke');
  const name = value?.kind === 'array' ? textOf(value.get(1)) : undefined;
  const owner = value?.kind === 'array' ? value.get(0) : undefined;
  return owner && name !== undefined ? methodOf(owner, name) : UNKNOWN_CALLABLE;
}

export function methodOf(owner: Value, name: string): Callable {
  if (owner.kind === 'string') return callableNamed(`${owner.text}::${name}`);
  const [object, ...others] = alternativesOf(owner).filter((each) => each.kind === 'object');
  if (!object || others.some(({ className }) => className !== object.className)) return { form: 'unknown', name };
  return { form: 'method', name, className: object.className, declaration: object.class?.findMethod(name)?.location };
}

/** Where the bare name of the function or method was written. */
export function nameWrittenAt(value: Value | undefined): Location | undefined {
  const text = sourcedOf(value?.kind === 'array' ? value.get(1) : value);
  return text && locate(text, text.text.search(/[^\\:]*$/));
}

/** `my_function`, `Acme\Shop::render`, `{closure}` */
export function labelOf({ form, name, className }: Callable): string {
  if (form === 'unknown') return name ? `…::${name}` : '…';
  return className === undefined ? name : `${className}::${name}`;
}

/** Whether WordPress keeps it under its name, so that any equal spelling is the same listener. */
export function goesByName({ form }: Callable): boolean {
  return form === 'function' || form === 'static';
}

/** Looks for the declaration. `uri` is the file that names it. */
export function resolveCallable(
  code: Codebase,
  { form, name, className, declaration }: Callable,
  uri?: string,
): { declared?: DeclaredFunction; missing?: Callback['missing'] } {
  if (form === 'function') {
    // A copy of one of PHP's or WordPress's functions is a polyfill or a stub.
    const declared = isKnown('function', name) ? undefined : code.findFunction(name, uri);
    return declared ? { declared } : { missing: { what: 'function', name } };
  }
  if (declaration) return { declared: code.functionOf(declaration) };
  if (className === undefined || name.includes('::') || className.includes('@')) return {};
  const type = code.findClass(className, uri);
  if (!type) return { missing: { what: 'class', name: className } };
  const declared = type.findMethod(name);
  return declared ? { declared } : type.complete ? { missing: { what: 'method', name: `${type.name}::${name}` } } : {};
}
