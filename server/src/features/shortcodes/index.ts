import type { Feature } from '../feature';

export const shortcodeFeature: Feature = {};
