import type { Span } from './bytes';
import { reject, type ErrorCode } from './errors';
import type { Reference } from './syntax';

/** Numbers and names the groups of one pattern, and binds references to them. */
export class GroupTable {
  /** The number of the last group opened. A branch reset winds it back. */
  count = 0;
  private highest = 0;
  private readonly numbersByName = new Map<string, number[]>();
  private readonly namesByNumber = new Map<number, string>();
  private readonly pending: { reference: Reference; span: Span; offset: number }[] = [];

  open(): number {
    this.highest = Math.max(this.highest, ++this.count);
    return this.count;
  }

  /** Says what is wrong with the name, if anything. */
  name(index: number, name: string, duplicatesAllowed: boolean): ErrorCode | undefined {
    const numbers = this.numbersByName.get(name) ?? [];
    if (numbers.includes(index)) return undefined;
    if (numbers.length > 0 && !duplicatesAllowed) return 'name-repeated';
    if (this.namesByNumber.has(index)) return 'name-conflict';
    this.numbersByName.set(name, [...numbers, index]);
    this.namesByNumber.set(index, name);
    return undefined;
  }

  /** `offset` is the one that PCRE reports if there is no such group. */
  refer(target: number | string, span: Span, offset: number): Reference {
    const reference = { target, groups: [] };
    this.pending.push({ reference, span, offset });
    return reference;
  }

  /** Binds what can be bound, and gives the number of groups. */
  bind(): number {
    for (const { reference } of this.pending) {
      const { target } = reference;
      if (typeof target === 'string') reference.groups = this.numbersByName.get(target) ?? [];
      else if (target <= this.highest) reference.groups = [target];
    }
    return this.highest;
  }

  /** Rejects the first reference that names no group, or only `wanted`. */
  requireBound(wanted?: Reference): void {
    for (const { reference, span, offset } of this.pending) {
      if (reference.groups.length === 0 && (wanted ?? reference) === reference) reject('no-such-group', span, offset);
    }
  }
}
