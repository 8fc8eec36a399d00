import type { Feature } from '../feature';

export const callbackFeature: Feature = {};
