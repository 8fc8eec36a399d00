const PAGE_SIZE = 64 * 1024;
const BLANK = Buffer.alloc(PAGE_SIZE);

/** A copy of memory. Allocating is what makes a copy slow, so pages are shared wherever they are the same. */
export type Pages = readonly Buffer[];

export function copyPages(memory: Buffer, length: number, similar: readonly Pages[]): Pages {
  return Array.from({ length: Math.ceil(length / PAGE_SIZE) }, (_, index) => {
    const page = memory.subarray(index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
    const same = [...similar.map((pages) => pages[index]), BLANK].find((other) => other?.equals(page));
    return same ?? Buffer.from(page);
  });
}

export function restorePages(memory: Buffer, pages: Pages): void {
  pages.forEach((page, index) => {
    const start = index * PAGE_SIZE;
    // PHP's aligned chunks leave half of the heap untouched, and that takes no room until it is written to.
    if (page !== BLANK || BLANK.compare(memory, start, start + PAGE_SIZE) !== 0) memory.set(page, start);
  });
}

export function sizeOfPages(copies: readonly Pages[]): number {
  return new Set(copies.flat()).size * PAGE_SIZE;
}
