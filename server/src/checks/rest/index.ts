import type { Check } from '../check';
import { noPermission } from './no-permission';
import { shadowed } from './shadowed';

export const restChecks: readonly Check[] = [noPermission, shadowed];
