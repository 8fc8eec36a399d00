import type { Check } from '../check';
import { duplicate } from './duplicate';
import { invalid } from './invalid';
import { unknownField } from './unknown-field';

export const routeChecks: readonly Check[] = [invalid, duplicate, unknownField];
