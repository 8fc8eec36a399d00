import type { Check } from '../check';
import { deadLink } from './dead-link';
import { orphanCheck } from './orphan';
import { unknownPageCheck } from './unknown';

export const pageChecks: readonly Check[] = [unknownPageCheck, orphanCheck, deadLink];
