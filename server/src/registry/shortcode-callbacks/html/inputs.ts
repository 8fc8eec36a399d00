// What an author hands to a shortcode, followed through its callback as unknown values that keep their identity.
import { type Unknown, unknown, type Value } from '../../../php';

/** The name of what the shortcode encloses, which no attribute can have. */
export const CONTENT = '[content]';

export interface Input {
  /** An attribute's, or `CONTENT`. */
  readonly name: string;
  /** `stripped` has lost its tags and kept its quotes. `escaped` has neither, and may still be any URL. */
  readonly treatment: 'none' | 'stripped' | 'escaped';
  /** The function that treated it. */
  readonly by?: string;
}

export class Inputs {
  private readonly byValue = new Map<Value, Input>();
  private readonly held = new WeakMap<Unknown, readonly Input[]>();

  valueFor(input: Input): Unknown {
    const value = unknown('what is written in the shortcode');
    this.byValue.set(value, input);
    return value;
  }

  at(value: Value): Input | undefined {
    return this.byValue.get(value);
  }

  /** Those that a value is, may be, or has among its parts. */
  within(value: Value | undefined): readonly Input[] {
    if (value?.kind !== 'unknown') return [];
    let found = this.held.get(value);
    if (!found) {
      const own = this.at(value);
      found = own ? [own] : [...new Set(piecesOf(value).flatMap((piece) => this.within(piece)))];
      this.held.set(value, found);
    }
    return found;
  }

  /** The same, and in an array's entries. */
  anywhereIn(value: Value): readonly Input[] {
    return value.kind === 'array' ? value.values().flatMap((entry) => this.within(entry)) : this.within(value);
  }
}

function piecesOf({ options, parts }: Unknown): readonly Value[] {
  return options ?? parts ?? [];
}

/** Whether any of the known stretches of a value matches. */
export function hasText(value: Value, pattern: RegExp, seen = new Set<Value>()): boolean {
  if (value.kind === 'string') return pattern.test(value.text);
  if (value.kind !== 'unknown' || seen.has(value)) return false;
  seen.add(value);
  return piecesOf(value).some((piece) => hasText(piece, pattern, seen));
}
