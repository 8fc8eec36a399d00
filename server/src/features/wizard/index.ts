import type { Feature } from '../feature';

export const wizardFeature: Feature = {};
