import type { Feature } from '../feature';

export const routeFeature: Feature = {};
