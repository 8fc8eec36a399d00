import type { Check } from '../check';

export const shortcodeChecks: readonly Check[] = [];
