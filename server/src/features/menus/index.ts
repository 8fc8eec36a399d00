import type { Feature } from '../feature';

export const menuFeature: Feature = {};
