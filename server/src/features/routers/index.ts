import type { Feature } from '../feature';

export const routerFeature: Feature = {};
