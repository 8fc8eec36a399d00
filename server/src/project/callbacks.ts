import type { Node, PhpFile, StringNode } from '../php';
import type { Callback, HookRegistration, Registry } from '../registry/registry';
import type { Handler, Route } from '../routing/route';
import { groupBy } from '../site/lookup';
import type { Location } from '../text/location';
import { memoize } from '../text/memoize';
import type { Project } from './project';

/** A callable that is handed to a shortcode, a route, or a hook that concerns URLs, menus or page lists. */
export type CallbackUse = { readonly callback: Callback } & (
  | { readonly kind: 'shortcode'; readonly tag: string }
  | { readonly kind: 'hook'; readonly registration: HookRegistration }
  | { readonly kind: 'route'; readonly route: Route; readonly handler: Handler }
);

/** How a callable is written out. */
export interface Spelling {
  readonly file: PhpFile;
  /** The string that ends with the name of the function or method. */
  readonly name: StringNode;
  /** The whole of it: that string, a concatenation, or an array. */
  readonly node: Node;
  /** Whether it names a class, as against holding an object. */
  readonly namesClass: boolean;
}

const usesFor = memoize((shortcodes: Registry['shortcodes'], hooks: Registry['hooks'], routes: Registry['routes']) => {
  const all: CallbackUse[] = [
    ...shortcodes.flatMap(({ tag, callback }) =>
      callback ? { kind: 'shortcode' as const, tag: tag.text, callback } : [],
    ),
    ...hooks.map((registration) => ({ kind: 'hook' as const, registration, callback: registration.callback })),
    ...routes.flatMap((route) =>
      route.handlers.map((handler) => ({ kind: 'route' as const, route, handler, callback: handler.callback })),
    ),
  ];
  return {
    named: groupBy(all, ({ callback }) => callback.location.uri),
    declared: groupBy(all, ({ callback }) => callback.declaration?.uri),
  };
});

export function callbacksNamedIn({ registry }: Project, uri: string): readonly CallbackUse[] {
  return usesFor(registry.shortcodes, registry.hooks, registry.routes).named.get(uri) ?? [];
}

export function callbacksDeclaredIn({ registry }: Project, uri: string): readonly CallbackUse[] {
  return usesFor(registry.shortcodes, registry.hooks, registry.routes).declared.get(uri) ?? [];
}

/** Undefined for a closure, and for a callable that comes from a variable or a call. */
export function spellingOfCallback({ code }: Project, { location }: Callback): Spelling | undefined {
  const file = code.file(location.uri);
  if (!file) return undefined;
  const [start, end] = [file.offsetAt(location.range.start), file.offsetAt(location.range.end)];
  const path = file.pathAt(start + 1);
  const innermost = path.findLast((node) => node.start <= start && end <= node.end);
  const name =
    innermost && lastString(innermost.kind === 'array' && isPair(innermost) ? innermost.items[1]!.value : innermost);
  if (!name) return undefined;

  const [outer, item, written] = file
    .pathAt(name.start + 1)
    .filter(({ kind }) => kind !== 'binary')
    .slice(-3);
  const isMethod = outer?.kind === 'array' && isPair(outer) && outer.items[1] === item && written === name;
  if (!isMethod) return { file, name, node: innermost, namesClass: name.value.includes('::') };
  const owner = outer.items[0]!.value;
  return {
    file,
    name,
    node: outer,
    namesClass: ['string', 'classConstant', 'constant', 'binary'].includes(owner.kind),
  };
}

/** The bare name of the function or method, without any namespace or class before it. */
export function nameLocationOf({ file, name }: Spelling): Location {
  const { start, end } = name.content;
  return file.locationOf({ start: start + file.textOf(name.content).search(/[^\\:]*$/), end });
}

/** Empty in the global namespace. */
export function namespaceAt({ text }: PhpFile, offset: number): string {
  const declarations = [...text.slice(0, offset).matchAll(/(?:^|<\?php|[;}])\s*namespace\s+([\w\\]*)\s*[;{]/gm)];
  return declarations.at(-1)?.[1] ?? '';
}

function isPair({ items }: Extract<Node, { kind: 'array' }>): boolean {
  return items.length === 2 && items.every(({ key }) => !key);
}

function lastString(node: Node): StringNode | undefined {
  if (node.kind === 'binary' && node.operator === '.') return lastString(node.right);
  return node.kind === 'string' ? node : undefined;
}
