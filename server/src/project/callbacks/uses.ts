import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Node, PhpFile, StringNode } from '../../php';
import type { Callback, HookRegistration, Registry } from '../../registry/registry';
import type { Handler, Route } from '../../routers/route';
import { contains, type Location, type Position } from '../../text/location';
import { listenersDeclaredIn } from '../hooks/declared';
import type { Listener } from '../hooks/listener';
import type { Project } from '../project';
import { restCallbacksNamedIn, type RestCallbackUse } from '../rest/written';
import { callbackOf, listenersNamedIn } from './listeners';

/** A callable that is handed to a shortcode, a route, the REST API or a hook. */
export type CallbackUse = { readonly callback: Callback; readonly certain: boolean } & (
  | { readonly kind: 'shortcode'; readonly tag: string }
  | { readonly kind: 'hook'; readonly listener: Listener }
  | { readonly kind: 'route'; readonly route: Route; readonly handler: Handler }
  | RestCallbackUse
);

/** How a callable is written out. */
export interface Spelling {
  readonly file: PhpFile;
  /** The string that ends with the name of the function or method. */
  readonly name: StringNode;
  /** The whole of it: that string, a concatenation, or an array. */
  readonly node: Node;
  readonly isMethod: boolean;
  /** Whether it names a class, as against holding an object. */
  readonly namesClass: boolean;
}

const usesFor = derived((shortcodes: Registry['shortcodes'], routes: Registry['routes']) => {
  const all: CallbackUse[] = [
    ...shortcodes.flatMap(({ tag, callback, certain, dormant }) =>
      callback ? { kind: 'shortcode' as const, tag: tag.text, callback, certain: certain && !dormant } : [],
    ),
    ...routes.flatMap((route) =>
      route.handlers.map((handler) => ({
        kind: 'route' as const,
        route,
        handler,
        callback: handler.callback,
        certain: route.certain,
      })),
    ),
  ];
  return {
    named: groupBy(all, ({ callback }) => placeOfCallback(callback).uri),
    declared: groupBy(all, ({ callback }) => callback.declaration?.uri),
  };
});

const hooksByFile = derived((hooks: Registry['hooks']) => groupBy(hooks, ({ callback }) => callback.declaration?.uri));

/** With a position, listeners that are named elsewhere in the file are not worked out. */
export function callbacksNamedIn(project: Project, uri: string, position?: Position): readonly CallbackUse[] {
  const listeners = listenersNamedIn(project, uri, position);
  return [
    ...registeredCallbacksNamedIn(project, uri),
    ...restCallbacksNamedIn(project, uri, position),
    ...listeners.map((each) => useOf(each, project)),
  ];
}

/** Those of shortcodes and routes, which are at hand. */
export function registeredCallbacksNamedIn({ registry }: Project, uri: string): readonly CallbackUse[] {
  return usesFor(registry.shortcodes, registry.routes).named.get(uri) ?? [];
}

export function callbacksDeclaredIn(project: Project, uri: string): readonly CallbackUse[] {
  const { shortcodes, routes } = project.registry;
  const hooked = listenersDeclaredIn(project, uri).map((each) => useOf(each, project));
  return [
    ...(usesFor(shortcodes, routes).declared.get(uri) ?? []),
    ...hooked.filter(({ callback }) => callback.declaration),
  ];
}

/** The listeners that concern URLs, menus or page lists, which are at hand. */
export function routingHooksDeclaredIn({ registry }: Project, uri: string): readonly HookRegistration[] {
  return hooksByFile(registry.hooks).get(uri) ?? [];
}

const useOf = derived((listener: Listener, project: Project): CallbackUse => ({
  kind: 'hook',
  listener,
  callback: callbackOf(project, listener),
  certain: listener.standing === 'certain',
}));

/** Whether its name is written away from the call that registers it, as with a loader class or a table. */
export function isNamedElsewhere({ location, written }: Callback): boolean {
  return written !== undefined && (written.uri !== location.uri || !contains(location.range, written.range.start));
}

/** The argument that holds it or, where that is elsewhere, its name. */
export function placeOfCallback(callback: Callback): Location {
  return isNamedElsewhere(callback) ? callback.written! : callback.location;
}

/** Undefined for a closure, and for a name that is computed. */
export function spellingOfCallback({ code }: Project, callback: Callback): Spelling | undefined {
  const { uri, range } = callback.written ?? callback.location;
  const file = code.file(uri);
  const name = file && nameAt(file, file.offsetAt(range.start), file.offsetAt(range.end));
  if (!name) return undefined;

  const path = file.pathAt(name.start + 1);
  const top = path.findLastIndex((node) => node !== name && node.kind !== 'binary');
  const pair = path[top - 1];
  const isMethod = callback.label.includes('::');
  if (!isMethod || pair?.kind !== 'array' || !isPair(pair) || pair.items[1] !== path[top]) {
    return { file, name, node: path[top + 1]!, isMethod, namesClass: name.value.includes('::') };
  }
  const namesClass = ['string', 'classConstant', 'constant', 'binary'].includes(pair.items[0]!.value.kind);
  return { file, name, node: pair, isMethod, namesClass };
}

/** An empty name is written nowhere, so the span may be that of the whole callable. */
function nameAt(file: PhpFile, start: number, end: number): StringNode | undefined {
  const node = file.pathAt(start + 1).findLast((each) => each.start <= start && end <= each.end);
  return node && lastString(node.kind === 'array' && isPair(node) ? node.items[1]!.value : node);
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
