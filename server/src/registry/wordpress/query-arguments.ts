import { fromPlain, type Plain, type PhpObject, toPlain, truthOf, type Value } from '../../php';
import type { Run } from '../recogniser';
import { argumentsFrom } from './formatting';

/** These change how a query is made, and not what it finds. */
const OF_NO_EFFECT = /^(?:suppress_filters|no_found_rows|cache_\w+|update_\w+_cache|ignore_sticky_posts|pad_counts)$/;

/** The arguments of a look-up. What it finds is known only if each of them is known and has been taken. */
export class QueryArguments {
  private readonly untaken = new Map<string, Value>();
  private isKnown: boolean;

  constructor(given: Value | undefined) {
    const array = argumentsFrom(given);
    this.isKnown = given?.kind !== 'unknown' && array.exact;
    for (const { slot, value } of array.entries())
      if (!OF_NO_EFFECT.test(String(slot))) this.untaken.set(String(slot), value);
  }

  get isUnderstood(): boolean {
    return this.isKnown && this.untaken.size === 0;
  }

  /** Of the first of these names that is given. An empty value counts as not given, as it does to WordPress. */
  text(...names: string[]): string | undefined {
    const value = this.take(names);
    if (typeof value === 'object') this.isKnown = false;
    return value === undefined ? undefined : String(value);
  }

  number(...names: string[]): number | undefined {
    const text = this.text(...names);
    return text === undefined ? undefined : parseInt(text) || 0;
  }

  flag(name: string, otherwise: boolean): boolean {
    const value = this.untaken.get(name);
    this.take([name]);
    return (value && truthOf(value)) ?? otherwise;
  }

  /** From an array, or from text with commas. */
  list(...names: string[]): string[] | undefined {
    const value = this.take(names);
    if (value === undefined) return undefined;
    const items = typeof value === 'object' ? Object.values(value) : String(value).split(/[\s,]+/);
    if (items.some((item) => item === undefined)) this.isKnown = false;
    return items.length > 0 ? items.map(String) : undefined;
  }

  ids(...names: string[]): number[] | undefined {
    return this.list(...names)?.map(Number);
  }

  /** One of `choices`, which `spell` may first bring the text to. */
  choice<Choice extends string>(
    name: string,
    choices: readonly Choice[],
    spell = (text: string) => text,
  ): Choice | undefined {
    const text = this.text(name);
    const chosen = choices.find((choice) => choice === spell(text?.toLowerCase() ?? ''));
    if (text !== undefined && !chosen) this.isKnown = false;
    return chosen;
  }

  private take(names: readonly string[]): NonNullable<Plain> | undefined {
    const given = names.flatMap((name) => this.untaken.get(name) ?? []);
    for (const name of names) this.untaken.delete(name);
    if (given.some((value) => toPlain(value) === undefined || (value.kind === 'array' && !value.exact)))
      this.isKnown = false;
    return (
      given.map((value) => toPlain(value)).find((plain) => plain !== null && plain !== '' && plain !== false) ??
      undefined
    );
  }
}

/** An object with the properties of a row. Its others are unknown. */
export function objectOf(run: Run, className: string, row: Readonly<Record<string, Plain>>): PhpObject {
  const object = run.newObject(className);
  for (const [name, value] of Object.entries(row)) object.define(name, fromPlain(value));
  return object;
}
