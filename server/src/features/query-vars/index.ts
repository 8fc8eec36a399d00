import type { Feature } from '../feature';

export const queryVarFeature: Feature = {};
