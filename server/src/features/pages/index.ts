import type { Feature } from '../feature';

export const pageFeature: Feature = {};
