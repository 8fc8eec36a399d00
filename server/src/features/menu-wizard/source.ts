import { UserError } from '../../base/user-error';
import { readWritten, type Written } from '../../menu-wizard/written';
import { WIZARD_TAGS } from '../../project/menu-wizard/requests';
import { type WizardUse, wizardUseAt } from '../../project/menu-wizard/uses';
import type { Project } from '../../project/project';
import type { WizardSource } from '../../protocol';
import { findShortcodes } from '../../shortcodes';

/** `use` is absent for a shortcode that is in no document. */
export interface Subject {
  readonly written: Written;
  readonly use?: WizardUse;
}

export function findSubject(project: Project, source: WizardSource): Subject | undefined {
  if ('content' in source) {
    const [shortcode] = findShortcodes(source.content, WIZARD_TAGS);
    return shortcode && { written: readWritten(source.content, shortcode) };
  }
  const file = project.files.get(source.uri);
  const use = file && wizardUseAt(project, file, source.position);
  return use && { written: use, use };
}

export function requireSubject(project: Project, source: WizardSource): Subject {
  const subject = findSubject(project, source);
  if (!subject) throw new UserError('There is no [cmwizard] or [custom_menu_wizard] shortcode there.');
  return subject;
}
