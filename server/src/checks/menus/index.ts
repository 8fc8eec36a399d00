import type { Check } from '../check';
import { unknownArgument } from './unknown-argument';
import { unknownLocation } from './unknown-location';
import { unknownMenu } from './unknown-menu';
import { walkerSignature } from './walker-signature';
import { wrongWalker } from './wrong-walker';

export const menuChecks: readonly Check[] = [
  unknownMenu,
  unknownLocation,
  walkerSignature,
  wrongWalker,
  unknownArgument,
];
