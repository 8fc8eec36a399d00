import type { Check } from '../check';

export const rewriteChecks: readonly Check[] = [];
