import type { Feature } from '../feature';
import { completePagesMenu } from './completion';
import { timberHover } from './hover';

export const timberFeature: Feature = { hover: timberHover, complete: completePagesMenu };
