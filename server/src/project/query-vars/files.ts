import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import type { Registry } from '../../registry/registry';
import type { Location } from '../../text/location';
import type { Project, SourceFile } from '../project';
import type { Received } from './syntax';

/** Enough of a file to rule it out for most names without parsing it. Lists are joined by spaces, to stay small. */
interface Outline {
  /** The quoted words that stand where a var is read or set. */
  readonly accessed: string;
  /** The quoted keys of its arrays, which may be a query's arguments. */
  readonly keys: string;
  /** Whether some name is not spelled out where it is used. */
  readonly computes: boolean;
}

const ACCESSING_NAMES = ['get_query_var', 'set_query_var', 'query_vars', 'wp_query', 'pre_get_posts', 'parse_query'];
const PASSING_NAMES = ['get_posts', 'query_posts', 'add_query_arg'];

const RECEIVED: ReadonlyMap<string, Received> = new Map([
  ...['pre_get_posts', 'parse_query', 'parse_request', 'send_headers', 'wp'].map((hook) => [hook, 'query'] as const),
  ['request', 'vars'],
]);

const ACCESSED =
  /(?:(?:_query_var|_query_arg|->[gs]et|key_exists)\s*\((?:\s*\w+:)?|(?:query_vars|->query)\s*\[)\s*['"]([\w-]+)/g;
const KEY = /['"]([\w-]+)['"]\s*=>/g;
const COMPUTED =
  /(?:et_query_var\s*\(|(?:query|\$q|\$wp)->(?:[gs]et\s*\(|query(?:_vars)?\s*\[))\s*(?!\s|(['"])[\w-]*\1\s*[,)\]])|key_exists\s*\([^'\n]*->query_vars/;

export const outlineOf = derived(({ text }: SourceFile): Outline => {
  const words = (pattern: RegExp) =>
    ` ${[...new Set(Array.from(text.matchAll(pattern), ([, word]) => word))].join(' ')} `;
  return detached({ accessed: words(ACCESSED), keys: words(KEY), computes: COMPUTED.test(text) });
});

const callbacksByFile = derived((hooks: Registry['hooks']) => {
  const callbacks = hooks.flatMap(({ hook, callback: { declaration } }) => {
    const receives = RECEIVED.get(hook.text);
    return receives && declaration ? [{ declaration, receives }] : [];
  });
  return groupBy(callbacks, ({ declaration }) => declaration.uri);
});

/** A file's callbacks that are handed the query or its vars. */
export function queryCallbacksIn(
  { registry }: Project,
  uri: string,
): readonly { declaration: Location; receives: Received }[] {
  return callbacksByFile(registry.hooks).get(uri) ?? [];
}

/** Reads no text. */
export function mayUseVars(project: Project, uri: string): boolean {
  const mentions = (name: string) => project.code.mentions(uri, name);
  return ACCESSING_NAMES.some(mentions) || PASSING_NAMES.some(mentions) || queryCallbacksIn(project, uri).length > 0;
}

function filesMentioning({ code, registry, files }: Project, names: readonly string[]): SourceFile[] {
  const uris = new Set([
    ...names.flatMap((name) => code.filesMentioning(name)),
    ...callbacksByFile(registry.hooks).keys(),
  ]);
  return [...uris].flatMap((uri) => files.get(uri) ?? []);
}

export const filesReadingVars = derived((project: Project) => filesMentioning(project, ACCESSING_NAMES));
export const filesUsingVars = derived((project: Project) =>
  filesMentioning(project, [...ACCESSING_NAMES, ...PASSING_NAMES]),
);
