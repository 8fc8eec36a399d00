import type { Check } from '../check';

export const pageChecks: readonly Check[] = [];
