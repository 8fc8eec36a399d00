import type { Check } from '../check';

export const menuChecks: readonly Check[] = [];
