import type { Feature } from '../feature';
import { completeWizard } from './completion';
import { wizardActions } from './conversion';
import { editWizard, newShortcode } from './editing';
import { wizardHover } from './hover';
import { wizardOverview } from './overview';
import { wizardView } from './view';

export const wizardFeature: Feature = {
  hover: wizardHover,
  complete: completeWizard,
  codeActions: wizardActions,
  requests: {
    'signpost/menuWizard': (params, { project }) => wizardView(project, params),
    'signpost/menuWizardOverview': ({ source }, context) => wizardOverview(source, context),
    'signpost/menuWizardEdit': ({ source, change }, { project }) => editWizard(project, source, change),
    'signpost/newMenuShortcode': (params, { project }) => newShortcode(project, params),
  },
};
