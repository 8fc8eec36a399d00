import type { Feature } from '../feature';
import { navigationHover } from './hover';
import { navigationTree } from './tree';

export const navigationFeature: Feature = { hover: navigationHover, trees: { menus: navigationTree } };
