import { savedCopyOf } from '../../project/templates/catalogue';
import type { Check } from '../check';

export const overridden: Check = {
  id: 'template/overridden',
  severity: 'hint',
  summary: 'A theme’s template or part that a copy in the database replaces.',
  appliesTo: ['content'],
  *run(project, file) {
    const { kind, location } = savedCopyOf(project, file.uri) ?? {};
    if (!kind) return;
    yield {
      range: file.lines.rangeOf(0, file.lines.lineText(0).length),
      message: `This ${kind} was saved in the Site Editor, and WordPress shows that copy. Changes to this file have no effect until the ${kind} is reset there.`,
      related: location && [{ location, message: 'The copy in the database' }],
    };
  },
};
