import type { Check } from '../check';
import { invalidValue } from './invalid-value';
import { noEffect } from './no-effect';
import { unknownArgument } from './unknown-argument';
import { unknownItem } from './unknown-item';
import { unknownLocation } from './unknown-location';
import { unknownMenu } from './unknown-menu';
import { walkerSignature } from './walker-signature';

export const menuChecks: readonly Check[] = [
  invalidValue,
  unknownLocation,
  unknownMenu,
  unknownItem,
  noEffect,
  walkerSignature,
  unknownArgument,
];
