import type { Project } from '../project/project';
import type { Inventory } from '../protocol';
import type { Feature } from './feature';

function inventoryOf(project: Project): Inventory {
  return {
    shortcodes: project.registry.shortcodes.map(({ tag, location }) => ({ tag: tag.text, source: 'read', location })),
    rules: [],
    queryVars: [],
    routes: [],
    unresolved: [...project.registry.unresolved],
  };
}

export const inventoryFeature: Feature = {
  requests: { 'signpost/inventory': (_params, { project }) => inventoryOf(project) },
};
