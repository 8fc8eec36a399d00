import type { Check } from '../check';

export const routeChecks: readonly Check[] = [];
