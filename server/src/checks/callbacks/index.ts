import type { Check } from '../check';

export const callbackChecks: readonly Check[] = [];
