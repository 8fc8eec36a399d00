import type { DeclaredFunction } from '../symbols/php-class';
import { unknown, type Value } from '../values/value';
import type { Arguments, Target } from './call';
import { invoke } from './invoke';
import { type Machine, OutOfSteps } from './machine';

/** By how many unknown conditions a call is under. */
const STEPS = [Infinity, 400_000, 30_000, 6_000, 1_500, 500, 200];

/**
 * Following both sides of every unknown condition would lead through all of a program. So the less likely a call is,
 * the fewer steps it gets. One that needs more is taken back as a whole, and its result is unknown.
 */
export function invokeRationed(declared: DeclaredFunction, target: Target, given: Arguments, machine: Machine): Value {
  return machine.doubts <= machine.rationedAt
    ? invoke(declared, target, given, machine)
    : withinRation(declared, target, given, machine);
}

function withinRation(declared: DeclaredFunction, target: Target, given: Arguments, machine: Machine): Value {
  const { doubts, rationedAt, stepsLeft } = machine;
  const steps = Math.min(STEPS[Math.min(doubts, STEPS.length - 1)]!, Math.ceil(stepsLeft / 2));
  const heldBack = stepsLeft - steps;
  let result: Value | undefined;
  machine.rationedAt = doubts;
  machine.stepsLeft = steps;
  try {
    machine.transaction(() => {
      result = machine.recovering(OutOfSteps, () => invoke(declared, target, given, machine));
      return result !== undefined;
    });
  } finally {
    machine.rationedAt = rationedAt;
    machine.stepsLeft += heldBack;
  }
  return result ?? unknown(`${declared.label}()`);
}
