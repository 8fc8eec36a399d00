export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** How many items at the start of a sorted list pass a test that all the others fail. */
export function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function mapValues<From, To>(
  record: Readonly<Record<string, From>> = {},
  map: (item: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, item]) => [name, map(item)]));
}

/** Whether two lists hold the very same items, in order. */
export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** As `flat`, which is too slow for the lists that each keystroke makes anew. */
export function joined<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const items: Item[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

/** For a list to keep. One that grew by `push` has room for 17 items, and most have one or two. */
export function fitted<Item>(items: Item[]): Item[] {
  return items.length > 0 ? items.slice() : items;
}
