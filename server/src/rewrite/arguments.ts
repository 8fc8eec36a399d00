import type { Argument, Arguments } from './setup';

export function isTruthy(value: Argument): boolean {
  if (typeof value === 'object' && value !== null) return Object.keys(value).length > 0;
  return Boolean(value) && value !== '0';
}

/** A scalar as PHP would print it. */
export function textOf(value: Argument): string | undefined {
  if (value === null || value === false) return '';
  if (value === true) return '1';
  return typeof value === 'object' || value === undefined ? undefined : String(value);
}

/** As PHP's `(int)` reads a scalar. */
export function integerOf(value: Argument): number {
  return Math.trunc(Number.parseFloat(textOf(value) ?? '')) || 0;
}

function isRecord(value: Argument): value is Arguments {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads an array of arguments with their defaults, and notes those that could not be worked out. */
export class ArgumentReader {
  constructor(
    private readonly args: Arguments,
    readonly unknown = new Set<string>(),
  ) {}

  /** `undefined` only when the value is unknown. */
  value(name: string, fallback: Argument): Argument {
    if (!Object.hasOwn(this.args, name)) return fallback;
    if (this.args[name] === undefined) this.unknown.add(name);
    return this.args[name];
  }

  flag(name: string, fallback: boolean): boolean {
    const value = this.value(name, fallback);
    return value === undefined ? fallback : isTruthy(value);
  }

  /** For the arguments whose default also stands in for `null`. */
  flagIfSet(name: string, fallback: boolean): boolean {
    return this.args[name] === null ? fallback : this.flag(name, fallback);
  }

  nested(name: string): ArgumentReader {
    const value = this.value(name, {});
    return new ArgumentReader(isRecord(value) ? value : {}, this.unknown);
  }
}
