import type { Check } from '../check';
import { invalidValue } from './invalid-value';
import { noEffect } from './no-effect';
import { unknownItem } from './unknown-item';
import { unknownMenu } from './unknown-menu';

export const menuWizardChecks: readonly Check[] = [invalidValue, unknownMenu, unknownItem, noEffect];
