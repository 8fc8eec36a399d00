import type { Snapshot } from '../../../site/snapshot/format';
import { Withheld } from './rest-api';

/** A part of a site that a pull may have to do without. */
export interface Part {
  /** How its line in `missing` starts. */
  readonly name: string;
  /** Whether an earlier snapshot has something of it to lose. */
  isIn(old: Snapshot): boolean;
}

/** What a pull did not get. */
export class Gaps {
  private readonly noted: { part: Part; line: string }[] = [];

  get lines(): string[] {
    return this.noted.map(({ line }) => line);
  }

  note(part: Part, why: string): void {
    this.noted.push({ part, line: `${part.name}: ${why}.` });
  }

  /** Notes what the site withholds, and goes on. */
  async optional<Value>(part: Part, read: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Withheld)) throw error;
      this.note(part, error.message);
      return undefined;
    }
  }

  /** The lines of what `old` has and this pull lacks. */
  lossesAgainst(old: Snapshot): string[] {
    return this.noted.filter(({ part }) => part.isIn(old) && !lacks(old, part)).map(({ line }) => line);
  }
}

export function lacks({ missing }: Snapshot, { name }: Part): boolean {
  return missing.some((line) => line.startsWith(`${name}:`));
}
