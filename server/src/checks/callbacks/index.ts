import type { Check } from '../check';
import { argumentCount } from './argument-count';
import { missing } from './missing';
import { noReturn } from './no-return';

export const callbackChecks: readonly Check[] = [missing, argumentCount, noReturn];
