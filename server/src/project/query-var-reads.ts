import { alternativesOf, knownPartOf, type PhpFile, sourcedOf } from '../php';
import type { Registry } from '../registry/registry';
import { groupBy } from '../site/lookup';
import type { Location } from '../text/location';
import { memoize } from '../text/memoize';
import type { SourcedText } from '../text/sourced-text';
import type { Project, SourceFile } from './project';
import { findAccesses, type PlacedAccess, type Received } from './query-var-syntax';
import { spellingOf } from './written-rules';

/** A place in PHP that reads or sets a query var. */
export interface VarUse extends Omit<PlacedAccess, 'key'> {
  /** With `…` for what could not be worked out. */
  readonly name: string;
  /** The name, or the expression that gives it. */
  readonly location: Location;
  /** Where the name is spelled out: there, or in a constant. */
  readonly spelling?: Location;
}

const TELLING_NAMES = [
  'get_query_var',
  'set_query_var',
  'query_vars',
  'wp_query',
  'pre_get_posts',
  'parse_query',
  'get_posts',
  'query_posts',
  'add_query_arg',
];
const HOOK_ARGUMENTS: ReadonlyMap<string, Received> = new Map([
  ...['pre_get_posts', 'parse_query', 'parse_request', 'send_headers', 'wp'].map((hook) => [hook, 'query'] as const),
  ['request', 'vars'],
]);
const QUOTED_WORD = /(?<=['"])[\w-]+(?=['"])/g;
const COMPUTED_KEY =
  /(?:et_query_var\s*\(|(?:query|\$q|\$wp)->(?:[gs]et\s*\(|query(?:_vars)?\s*\[))\s*(?!\s|'[\w-]*'\s*[,)\]])|key_exists\s*\([^'\n]*->query_vars/;

/** Enough to rule most files out without parsing them. */
const outlineOf = memoize(({ text }: SourceFile) => ({
  words: ` ${[...new Set(text.match(QUOTED_WORD))].join(' ')} `,
  computes: COMPUTED_KEY.test(text),
}));

const callbacksByFile = memoize((hooks: Registry['hooks']) => {
  const callbacks = hooks.flatMap(({ hook, callback: { declaration } }) => {
    const receives = HOOK_ARGUMENTS.get(hook.text);
    return receives && declaration ? [{ declaration, receives }] : [];
  });
  return groupBy(callbacks, ({ declaration }) => declaration.uri);
});

const candidatesOf = memoize(({ code, registry, files }: Project) => {
  const uris = [
    ...TELLING_NAMES.flatMap((name) => [...code.filesMentioning(name)]),
    ...callbacksByFile(registry.hooks).keys(),
  ];
  return [...new Set(uris)].flatMap((uri) => files.get(uri) ?? []);
});

/** A computed name can change with another file, but then so does what is registered. */
const memoOf = memoize((_file: SourceFile): { uses?: readonly VarUse[]; hooked?: string; setup?: object } => ({}));

export function usesIn(project: Project, file: SourceFile): readonly VarUse[] {
  const { code, registry } = project;
  const callbacks = callbacksByFile(registry.hooks).get(file.uri) ?? [];
  if (callbacks.length === 0 && !TELLING_NAMES.some((name) => code.mentions(file.uri, name))) return [];
  const memo = memoOf(file);
  const hooked = JSON.stringify(callbacks);
  const setup = outlineOf(file).computes ? registry.rewrites : undefined;
  if (!memo.uses || memo.hooked !== hooked || memo.setup !== setup) {
    const php = code.file(file.uri);
    const uses = php ? accessesIn(project, php).flatMap((access) => usesBy(project, php, access)) : [];
    Object.assign(memo, { uses, hooked, setup });
  }
  return memo.uses!;
}

export function usesOf(project: Project, name: string): VarUse[] {
  return candidatesOf(project)
    .filter((file) => outlineOf(file).computes || outlineOf(file).words.includes(` ${name} `))
    .flatMap((file) => usesIn(project, file).filter((use) => use.name === name));
}

export function readsOf(project: Project, name: string): VarUse[] {
  return usesOf(project, name).filter(({ role }) => role === 'read');
}

/** Those whose name is known only in part, such as `'filter_' . $key`. */
export function partlyKnownUses(project: Project): VarUse[] {
  return candidatesOf(project)
    .filter((file) => outlineOf(file).computes)
    .flatMap((file) => usesIn(project, file).filter(({ name }) => name.includes('…')));
}

export function accessesIn({ code, registry }: Project, file: PhpFile): PlacedAccess[] {
  const callbacks = callbacksByFile(registry.hooks).get(file.uri) ?? [];
  return findAccesses(
    file,
    new Map(callbacks.map(({ declaration, receives }) => [code.functionOf(declaration)?.node, receives])),
  );
}

function usesBy({ code }: Project, file: PhpFile, { key, ...rest }: PlacedAccess): VarUse[] {
  const spelled = (value: SourcedText) => ({
    name: value.text,
    spelling: spellingOf(value, { start: 0, end: value.text.length }),
  });
  if (key.kind === 'string')
    return [{ ...rest, ...spelled(file.sourced(key)), location: file.locationOf(key.content) }];
  return alternativesOf(code.evaluate(file, key)).flatMap((value) => {
    const known = sourcedOf(value);
    const name = known ? spelled(known) : { name: knownPartOf(value) ?? '…' };
    return name.name === '…' ? [] : [{ ...rest, ...name, location: file.locationOf(key) }];
  });
}
