import type { Check } from '../check';
import { badTarget } from './bad-target';
import { flushBeforeRegister } from './flush-before-register';
import { flushEveryRequest } from './flush-every-request';
import { hidesContent } from './hides-content';
import { invalidPattern } from './invalid-pattern';
import { loosePattern } from './loose-pattern';
import { missingCapture } from './missing-capture';
import { neverMatches } from './never-matches';
import { shadowed } from './shadowed';
import { slowPattern } from './slow-pattern';
import { stale } from './stale';
import { unfilledTag } from './unfilled-tag';
import { unregisteredQueryVar } from './unregistered-query-var';
import { wrongHook } from './wrong-hook';

export const rewriteChecks: readonly Check[] = [
  invalidPattern,
  neverMatches,
  missingCapture,
  badTarget,
  unregisteredQueryVar,
  shadowed,
  hidesContent,
  unfilledTag,
  loosePattern,
  slowPattern,
  wrongHook,
  flushEveryRequest,
  flushBeforeRegister,
  stale,
];
