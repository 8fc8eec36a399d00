import { type PhpString, unknown, type Value } from '../../php';
import type { AttributeInfo } from '../../shortcodes/signature';
import { type Location, locationKey } from '../../text/location';
import { locate } from '../../text/sourced-text';

export interface AttributeNotes {
  readonly name: string;
  default?: string;
  description?: string;
  readonly values: Set<string>;
  /** Its keys among defaults. */
  readonly keys: Location[];
  readonly reads: Location[];
  /** Stands for its value while the callback is evaluated. */
  readonly marker: Value;
}

/** What has been learnt of a callback's attributes, and which values stand for them. */
export class AttributeBook {
  private readonly byName = new Map<string, AttributeNotes>();
  private readonly byValue = new Map<Value, AttributeNotes>();

  get size(): number {
    return this.byName.size;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  notesOn(name: string): AttributeNotes {
    let notes = this.byName.get(name);
    if (!notes) {
      notes = { name, values: new Set(), keys: [], reads: [], marker: unknown(`the attribute ${name}`) };
      this.byName.set(name, notes);
      this.byValue.set(notes.marker, notes);
    }
    return notes;
  }

  declare(key: PhpString, fallback: Value): AttributeNotes {
    const notes = this.notesOn(key.text);
    notes.default ??= asWritten(fallback);
    notes.keys.push(...[locate(key.sourced) ?? []].flat());
    return notes;
  }

  read(key: PhpString): AttributeNotes {
    const notes = this.notesOn(key.text);
    notes.reads.push(...[locate(key.sourced) ?? []].flat());
    return notes;
  }

  alias(value: Value, notes: AttributeNotes): void {
    if (value.kind === 'unknown' && !this.byValue.has(value)) this.byValue.set(value, notes);
  }

  /** The attribute that a value is, or may be. */
  standsFor(value: Value | undefined): AttributeNotes | undefined {
    if (value?.kind !== 'unknown') return undefined;
    return this.byValue.get(value) ?? value.options?.map((option) => this.byValue.get(option)).find(Boolean);
  }

  list(): AttributeInfo[] {
    return Array.from(this.byName.values(), ({ name, default: fallback, description, values, keys, reads }) => ({
      name,
      default: fallback,
      description,
      values: [...values].filter(Boolean),
      locations: [...new Map([...keys, ...reads].map((location) => [locationKey(location), location])).values()],
    }));
  }
}

/** A scalar as an author would write it. */
export function asWritten(value: Value | undefined): string | undefined {
  if (value?.kind === 'string') return value.text;
  return value && 'value' in value ? String(value.value) : undefined;
}
