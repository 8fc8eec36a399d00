// Reading an unserialized value whose shape nothing guarantees.
import type { Options, OptionValue } from './site';

/** The values of a PHP array. A list that has lost an item is unserialized as a record. */
export function itemsOf(value: OptionValue | undefined): OptionValue[] {
  return typeof value === 'object' && value ? Object.values(value) : [];
}

export function keysOf(value: OptionValue | undefined): string[] {
  return Object.keys(fieldsOf(value));
}

/** Empty for anything but an array with keys. */
export function fieldsOf(value: OptionValue | undefined): Options {
  return typeof value === 'object' && value && !Array.isArray(value) ? (value as Options) : {};
}

/** PHP's `! empty()`. */
export function isFilled(value: OptionValue | undefined): boolean {
  return typeof value === 'object' ? itemsOf(value).length > 0 : Boolean(value) && value !== '0';
}

/** Empty for what PHP's `empty()` is true of, and for an array. */
export function filledText(value: OptionValue | undefined): string {
  return isFilled(value) && typeof value !== 'object' ? String(value) : '';
}
