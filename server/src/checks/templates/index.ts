import type { Check } from '../check';
import { missing } from './missing';
import { overridden } from './overridden';
import { unknownBlock } from './unknown-block';

export const templateChecks: readonly Check[] = [missing, overridden, unknownBlock];
