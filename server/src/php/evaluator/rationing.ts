import type { DeclaredFunction } from '../symbols/php-class';
import { unknown, type Value } from '../values/value';
import { type Machine, OutOfSteps } from './machine';

/** By how many unknown conditions a call is under. */
const STEPS = [Infinity, 400_000, 30_000, 6_000, 1_500, 500, 200];

/**
 * Following both sides of every unknown condition would lead through all of a program. So the less likely a call is,
 * the fewer steps it gets. One that needs more is taken back as a whole, and its result is unknown.
 */
export function rationed(machine: Machine, declared: DeclaredFunction, call: () => Value): Value {
  const { doubts, rationedAt, stepsLeft } = machine;
  if (doubts <= rationedAt) return call();
  const steps = Math.min(STEPS[Math.min(doubts, STEPS.length - 1)]!, Math.ceil(stepsLeft / 2));
  const heldBack = stepsLeft - steps;
  let result: Value | undefined;
  machine.rationedAt = doubts;
  machine.stepsLeft = steps;
  try {
    machine.transaction(() => {
      result = machine.recovering(OutOfSteps, call);
      return result !== undefined;
    });
  } finally {
    machine.rationedAt = rationedAt;
    machine.stepsLeft += heldBack;
  }
  return result ?? unknown(`${declared.label}()`);
}
