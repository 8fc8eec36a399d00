import type { Feature } from '../feature';

export const previewFeature: Feature = {};
