import { LEGACY_TAG, readRequest, TAG, type WizardCall, type WizardRequest } from '../../menu-wizard/request';
import { menusOf } from '../menus/menus';
import type { Project } from '../project';
import type { Visitor } from '../urls/queried';

export const WIZARD_TAGS: ReadonlySet<string> = new Set([TAG, LEGACY_TAG]);

export function wizardRequestOf(project: Project, call: WizardCall, visitor?: Visitor): WizardRequest {
  return readRequest(call, menusOf(project, visitor), project.site.options);
}
