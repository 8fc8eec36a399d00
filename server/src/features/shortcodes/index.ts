import type { Feature } from '../feature';
import { attributeNames } from './attribute-names';
import { codeLenses } from './code-lenses';
import { complete } from './completion';
import { hover } from './hover';
import { tagNames } from './tag-names';
import { shortcodesTree } from './tree';
import { usesOfSite } from './use-entries';

export const shortcodeFeature: Feature = {
  hover,
  complete,
  codeLenses,
  names: [tagNames, attributeNames],
  trees: { shortcodes: shortcodesTree },
  requests: { 'signpost/uses': ({ live }, { project }) => usesOfSite(project, live) },
};
