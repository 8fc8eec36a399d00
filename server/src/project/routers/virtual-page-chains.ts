import { groupBy } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { isSameData } from '../../base/same-data';
import { type Chain, chainsOf, PAGE_HOOKS } from '../../registry/virtual-pages';
import type { Project } from '../project';

/** By the root of the plugin or theme. */
const hooksByRoot = derived(({ layout, registry }: Project) =>
  groupBy(
    registry.hooks.filter(({ hook }) => PAGE_HOOKS.includes(hook.text)),
    ({ location }) => layout.unitOf(location.uri)?.root,
  ),
);

const hooksUnder = lasting(
  (project: Project, root: string | undefined) => hooksByRoot(project).get(root) ?? [],
  isSameData,
);

const chainsUnder = lasting((project: Project, root: string | undefined) =>
  detached(chainsOf(project.code, hooksUnder(project, root))),
);

/** In the order in which their hooks run. A plugin's or theme's are read anew only when code that they ran changes. */
export const chainsIn = derived((project: Project): readonly Chain[] =>
  [...hooksByRoot(project).keys()]
    .flatMap((root) => chainsUnder(project, root))
    .sort((a, b) => PAGE_HOOKS.indexOf(a.hook) - PAGE_HOOKS.indexOf(b.hook)),
);
