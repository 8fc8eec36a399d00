import type { Feature } from '../feature';
import { changeSetup } from './change-setup';
import { inactiveLenses } from './lenses';
import { siteSummary } from './summary';

export const siteFeature: Feature = {
  codeLenses: inactiveLenses,
  requests: {
    'signpost/siteSummary': (_, { project }) => siteSummary(project),
    'signpost/changeSetup': (change, { project }) => changeSetup(project, change),
  },
};
