import { memoize } from '../../text/memoize';
import type { Pattern } from '../pcre';
import { membersOf } from '../pcre/byte-set';

/** The bytes that every match starts with. They rule most of a table out without running the matcher. */
export const requiredStartOf = memoize(({ tree }: Pattern): string => {
  const [first, ...rest] = tree.kind === 'sequence' ? tree.items : [];
  if (first?.kind !== 'anchor' || first.anchor !== 'start') return '';
  const bytes: number[] = [];
  for (const node of rest) {
    if (node.kind === 'anchor' && node.anchor === 'start') continue;
    const members = node.kind === 'byte' ? membersOf(node.set) : [];
    if (members.length !== 1) break;
    bytes.push(...members);
  }
  return Buffer.from(bytes).toString('latin1');
});
