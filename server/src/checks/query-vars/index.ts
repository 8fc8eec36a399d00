import type { Check } from '../check';
import { displacesFrontPage } from './displaces-front-page';
import { dropsOthers } from './drops-others';
import { readFromGet } from './read-from-get';
import { readTooEarly } from './read-too-early';
import { reserved } from './reserved';
import { unknown } from './unknown';

export const queryVarChecks: readonly Check[] = [
  dropsOthers,
  reserved,
  unknown,
  readTooEarly,
  readFromGet,
  displacesFrontPage,
];
