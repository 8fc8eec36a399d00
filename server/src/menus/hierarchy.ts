import { groupBy } from '../base/collections';

export interface Row<T> {
  readonly item: T;
  /** From 0. */
  readonly depth: number;
}

/** Each item followed by its descendants, siblings in the given order. Items that no root leads to are left out. */
export function inTreeOrder<T>(items: readonly T[], parentOf: (item: T) => T | undefined): Row<T>[] {
  const childrenOf = groupBy(items, parentOf);
  const rows: Row<T>[] = [];
  const pending: Row<T>[] = [];
  const queue = (parent: T | undefined, depth: number) => {
    for (const item of childrenOf.get(parent)?.toReversed() ?? []) pending.push({ item, depth });
  };
  queue(undefined, 0);
  for (let row = pending.pop(); row; row = pending.pop()) {
    rows.push(row);
    queue(row.item, row.depth + 1);
  }
  return rows;
}
