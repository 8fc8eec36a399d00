import type { Check } from '../check';

export const queryVarChecks: readonly Check[] = [];
