import type { Check } from '../check';
import { orphanCheck } from './orphan';

export const pageChecks: readonly Check[] = [orphanCheck];
