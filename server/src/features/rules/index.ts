import type { Feature } from '../feature';

export const ruleFeature: Feature = {};
