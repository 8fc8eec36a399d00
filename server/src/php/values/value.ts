import type { Target } from '../evaluator/call';
import type { PhpArray } from './array';
import type { PhpObject } from './object';
import type { PhpString } from './string';

export interface Unknown {
  readonly kind: 'unknown';
  /** Completes "It depends on …". */
  readonly reason: string;
  /** It is one of these. */
  readonly options?: readonly Value[];
  /** It is a string, made of these. */
  readonly parts?: readonly (PhpString | Unknown)[];
}

export interface PhpNumber {
  readonly kind: 'int' | 'float';
  readonly value: number;
}

export interface Closure {
  readonly kind: 'closure';
  readonly target: Target;
}

export type Value =
  | { readonly kind: 'null' }
  | { readonly kind: 'bool'; readonly value: boolean }
  | PhpNumber
  | PhpString
  | PhpArray
  | PhpObject
  | Closure
  | Unknown;

export const NULL: Value = { kind: 'null' };
export const TRUE: Value = { kind: 'bool', value: true };
export const FALSE: Value = { kind: 'bool', value: false };
const UNDECIDED = unknown('a condition', [TRUE, FALSE]);

export function bool(value: boolean | undefined): Value {
  return value === undefined ? UNDECIDED : value ? TRUE : FALSE;
}

export function int(value: number): PhpNumber {
  return { kind: 'int', value: value + 0 };
}

export function float(value: number): PhpNumber {
  return { kind: 'float', value };
}

export function unknown(reason: string, options?: Unknown['options'], parts?: Unknown['parts']): Unknown {
  return { kind: 'unknown', reason, options, parts };
}

/** The unknown result of work on these values, with the reason of the first that is unknown. */
export function unknownFrom(values: readonly (Value | undefined)[], otherwise = 'a computed value'): Unknown {
  for (const value of values) {
    if (value?.kind === 'unknown') return unknown(value.reason);
    if (value?.kind === 'array' && value.rest) return unknown(value.rest.reason);
  }
  return unknown(otherwise);
}

export function alternativesOf(value: Value): readonly Value[] {
  return (value.kind === 'unknown' && value.options) || [value];
}
