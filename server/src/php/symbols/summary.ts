/**
 * What one cheap pass tells of a file, as keys with a line break after each: the `symbolKey`s of what it declares,
 * `mention x` for each watched name in lower case, an `EventKind` for each event, and `bracket x` for each
 * word that follows `[` or `[/` other than in an index. It may list too much, never too little: parsing has the last
 * word. One string is quick to send and to store.
 */
export type FileSummary = string;

/** `subclass` is keyed by the parent's short name. */
export type SymbolKind = 'class' | 'function' | 'constant' | 'subclass';
/** Keyed by an event's name, with `*` for each part that is computed. `filters` is firing it for a value, and `listens` any other use. */
export type EventKind = 'fires' | 'filters' | 'listens';
export type KeyKind = SymbolKind | EventKind | 'mention' | 'bracket';

export function symbolKey(kind: SymbolKind, name: string): string {
  return `${kind} ${kind === 'constant' ? name : name.toLowerCase()}`;
}

export function keysOf(summary: FileSummary): string[] {
  return summary.split('\n').slice(0, -1);
}

/** The names under one kind of key. */
export function namesIn(summary: FileSummary, kind: KeyKind): string[] {
  const prefix = `${kind} `;
  if (!summary.includes(prefix)) return [];
  return keysOf(summary).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
}
