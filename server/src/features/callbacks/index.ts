import type { Feature } from '../feature';
import { completeCallback } from './completion';
import { hoverOnCallback } from './hover';
import { callbackNames } from './names';

export const callbackFeature: Feature = { hover: hoverOnCallback, complete: completeCallback, names: [callbackNames] };
