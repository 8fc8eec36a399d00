import { describeInactive, inactiveProviderOf } from '../../project/shortcodes/inactive';
import type { Check } from '../check';
import { looksForAnotherPlugin } from '../../project/integration';
import { unregisteredUses } from './unregistered-uses';
import { toFindings, WHERE_CONTENT_SITS } from './written';

export const inactive: Check = {
  id: 'shortcode/inactive',
  severity: 'warning',
  summary: 'A shortcode whose plugin or theme is installed and not active.',
  appliesTo: WHERE_CONTENT_SITS,
  *run(project, file) {
    const isInactive = (tag: string) => inactiveProviderOf(project, tag) !== undefined;
    for (const { passage, shortcode } of unregisteredUses(project, file, isInactive)) {
      const { tag, nameSpan: span } = shortcode;
      const provider = inactiveProviderOf(project, tag)!;
      const message = `${describeInactive(tag, provider)} Activate it, or remove the shortcode.`;
      const isGuarded = file.kind === 'php' && looksForAnotherPlugin(project, file.text);
      const related = [{ location: provider.location, message: `${provider.unit.name} registers it here.` }];
      for (const finding of toFindings(file, passage, { span, message, severity: isGuarded ? 'hint' : undefined }))
        yield { ...finding, related };
    }
  },
};
