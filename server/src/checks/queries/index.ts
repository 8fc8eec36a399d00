import type { Check } from '../check';
import { hiddenFromArchive } from './hidden-from-archive';
import { noReset } from './no-reset';
import { notMain } from './not-main';
import { pagination } from './pagination';

export const queryChecks: readonly Check[] = [pagination, notMain, noReset, hiddenFromArchive];
