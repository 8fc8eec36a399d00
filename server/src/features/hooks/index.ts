import type { Feature } from '../feature';
import { completeNewCallback } from './complete-callback';
import { completeHookName, documentHookName } from './complete-name';
import { hoverOnHook } from './hover';
import { hookLenses } from './lenses';
import { hookNames } from './names';
import { hookRequests } from './requests';
import { hooksTree } from './tree';
import { warmUp } from './warm-up';

export const hookFeature: Feature = {
  opened: warmUp,
  hover: hoverOnHook,
  complete: (cursor) => [...completeHookName(cursor), ...completeNewCallback(cursor)],
  resolveCompletion: documentHookName,
  codeLenses: hookLenses,
  names: [hookNames],
  trees: { hooks: hooksTree },
  requests: hookRequests,
};
