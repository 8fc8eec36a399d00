import { LISTENED } from '../../registry/hooks/api';
import type { Feature } from '../feature';
import { completeNewCallback } from './complete-callback';
import { completeHookName, documentHookName } from './complete-name';
import { hoverOnHook } from './hover';
import { hookLenses } from './lenses';
import { hookNames } from './names';
import { hookRequests } from './requests';
import { hooksTree } from './tree';

export const hookFeature: Feature = {
  opened: ({ core, code }, { uri, kind }) =>
    kind === 'php' && code.namesIn(uri, LISTENED[0]!).length > 0 ? core.prepare() : undefined,
  hover: hoverOnHook,
  complete: (cursor) => [...completeHookName(cursor), ...completeNewCallback(cursor)],
  resolveCompletion: documentHookName,
  codeLenses: hookLenses,
  names: [hookNames],
  trees: { hooks: hooksTree },
  requests: hookRequests,
};
