import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { isSameData } from '../../base/same-data';
import type { Codebase, Recollection } from '../../php';
import type { HookRegistration } from '../../registry/registry';
import { type Chain, chainsOf, PAGE_HOOKS } from '../../registry/virtual-pages';
import type { Project } from '../project';

interface Known {
  readonly hooks: readonly HookRegistration[];
  readonly chains: Recollection<readonly Chain[]>;
}

/** By the root of the plugin or theme. */
const knownIn = derived((_code: Codebase) => new Map<string | undefined, Known>());

/** In the order in which their hooks run. A plugin's or theme's are read anew only when code that they ran changes. */
export const chainsIn = derived(({ layout, registry, code }: Project): readonly Chain[] => {
  const known = knownIn(code);
  const hooksByUnit = groupBy(
    registry.hooks.filter(({ hook }) => PAGE_HOOKS.includes(hook.text)),
    ({ location }) => layout.unitOf(location.uri)?.root,
  );
  const all = [...hooksByUnit].flatMap(([root, hooks]) => {
    const last = known.get(root);
    const chains = code.recall(isSameData(last?.hooks, hooks) ? last?.chains : undefined, () => chainsOf(code, hooks));
    known.set(root, { hooks, chains });
    return chains.result;
  });
  return all.sort((a, b) => PAGE_HOOKS.indexOf(a.hook) - PAGE_HOOKS.indexOf(b.hook));
});
