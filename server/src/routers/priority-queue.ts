/**
 * Sorts by ascending rank in the order in which PHP's `SplPriorityQueue` gives items out.
 * Among equal ranks that is not always the order of insertion, and it decides which of two routes wins.
 */
export function inQueueOrder<Item>(items: readonly Item[], rankOf: (item: Item) => number): Item[] {
  const heap: Item[] = [];
  const precedes = (a: Item, b: Item) => rankOf(a) < rankOf(b);
  for (const item of items) {
    let at = heap.length;
    for (; at > 0 && precedes(item, heap[(at - 1) >> 1]!); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]!;
    heap[at] = item;
  }
  return items.map(() => {
    const first = heap[0]!;
    const last = heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1]!, heap[child]!)) child++;
      if (!precedes(heap[child]!, last)) break;
      heap[at] = heap[child]!;
    }
    if (heap.length > 0) heap[at] = last;
    return first;
  });
}
