import type { Check } from '../check';
import { invalidValue } from './invalid-value';
import { noEffect } from './no-effect';
import { unknownItem } from './unknown-item';

export const menuWizardChecks: readonly Check[] = [invalidValue, unknownItem, noEffect];
