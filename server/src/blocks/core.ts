import listed from './core-blocks.json';
import type { BlockMetadata } from './metadata';

/** Names that WordPress once had, and that it or its editor still turns into today's. */
const FORMER =
  /^core-embed\/|^core\/(?:social-link-.+|cover-image|text|subhead|post-comments?|(?:comments-)?query-loop)$/;

/** `scripts/list-core-blocks.ts` makes the list. */
export const CORE_BLOCKS = new Map((listed as unknown as BlockMetadata[]).map((block) => [block.name, block]));

export function isCoreBlock(name: string): boolean {
  return CORE_BLOCKS.has(name) || FORMER.test(name);
}
