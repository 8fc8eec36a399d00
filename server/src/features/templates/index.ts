import type { Project } from '../../project/project';
import { templatesOf } from '../../project/templates/catalogue';
import { originOf } from '../../project/templates/composition';
import type { ListedTemplate } from '../../protocol';
import type { Feature } from '../feature';
import { blockOutputAt } from '../preview/blocks/editor';
import { completeTemplateName } from './completion';
import { templateHover } from './hover';
import { comparisonsOf, templateLenses } from './lenses';
import { templateNames } from './names';

export const templateFeature: Feature = {
  async hover(cursor) {
    const found = templateHover(cursor);
    const output = found && (await blockOutputAt(cursor));
    return output ? { ...found, markdown: `${output}\n\n---\n\n${found.markdown}` } : found;
  },
  complete: completeTemplateName,
  codeLenses: templateLenses,
  codeActions: (project, file, range) =>
    range.start.line === 0 ? comparisonsOf(project, file).map((command) => ({ title: command.title, command })) : [],
  names: templateNames,
  requests: { 'signpost/templates': (_params, { project }) => ({ templates: templateEntries(project) }) },
};

function templateEntries(project: Project): ListedTemplate[] {
  return (['template', 'part', 'pattern'] as const).flatMap((kind) =>
    [...templatesOf(project, kind)]
      .sort(([a], [b]) => a.localeCompare(b))
      .flatMap(([name, templates]) =>
        templates.map((template, index) => {
          const { origin, location } = template;
          return { kind, name, origin, note: originOf(template), overridden: index > 0, location };
        }),
      ),
  );
}
