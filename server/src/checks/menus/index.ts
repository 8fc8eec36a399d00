import type { Check } from '../check';
import { unknownArgument } from './unknown-argument';
import { unknownLocation } from './unknown-location';
import { walkerSignature } from './walker-signature';

export const menuChecks: readonly Check[] = [unknownLocation, walkerSignature, unknownArgument];
