import type { Check } from '../check';
import { notRemoved } from './not-removed';
import { tooLate } from './too-late';
import { unknownHook } from './unknown';

export const hookChecks: readonly Check[] = [unknownHook, tooLate, notRemoved];
