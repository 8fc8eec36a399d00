import type { Check } from '../check';
import { orphanCheck } from './orphan';
import { unknownPageCheck } from './unknown';

export const pageChecks: readonly Check[] = [unknownPageCheck, orphanCheck];
