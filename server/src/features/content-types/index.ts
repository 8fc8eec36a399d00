import type { Feature } from '../feature';
import { completeType } from './completion';
import { hoverOnType } from './hover';
import { namesOfKind } from './names';

export const contentTypeFeature: Feature = {
  hover: hoverOnType,
  complete: completeType,
  names: [namesOfKind('post-type'), namesOfKind('taxonomy')],
};
