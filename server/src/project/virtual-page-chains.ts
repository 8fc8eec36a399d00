import { isDeepStrictEqual } from 'node:util';
import type { HookRegistration } from '../registry/registry';
import type { Layout, Unit } from '../registry/unit';
import { type Chain, chainsOf, PAGE_HOOKS } from '../registry/virtual-pages';
import { countWhile, groupBy } from '../site/lookup';
import type { Options } from '../site/site';
import { memoize } from '../text/memoize';
import type { Project, SourceFile } from './project';

interface Reading {
  readonly files: readonly SourceFile[];
  readonly hooks: readonly HookRegistration[];
  readonly chains: readonly Chain[];
}

const readingsFor = memoize((_layout: Layout, _options: Options) => new Map<Unit | undefined, Reading>());

/** In the order in which their hooks run. A plugin's or theme's are read anew only when its own code changes. */
export const chainsIn = memoize(({ layout, site, files, registry, code }: Project): readonly Chain[] => {
  const readings = readingsFor(layout, site.options);
  const hooksByUnit = groupBy(
    registry.hooks.filter(({ hook }) => PAGE_HOOKS.includes(hook.text)),
    ({ location }) => layout.unitOf(location.uri),
  );
  const chains = [...hooksByUnit].flatMap(([unit, hooks]) => {
    const last = readings.get(unit);
    const own = filesUnder(unit?.root ?? '', files.ofKind('php'));
    const holds = last && areSame(last.files, own) && isDeepStrictEqual(last.hooks, hooks);
    const reading = { files: own, hooks, chains: holds ? last.chains : chainsOf(code, hooks) };
    readings.set(unit, reading);
    return reading.chains;
  });
  return chains.sort((a, b) => PAGE_HOOKS.indexOf(a.hook) - PAGE_HOOKS.indexOf(b.hook));
});

function filesUnder(root: string, sorted: readonly SourceFile[]): SourceFile[] {
  const start = countWhile(sorted, ({ uri }) => uri < root);
  return sorted.slice(
    start,
    countWhile(sorted, ({ uri }) => uri < root || uri.startsWith(root)),
  );
}

function areSame(a: readonly SourceFile[], b: readonly SourceFile[]): boolean {
  return a.length === b.length && a.every((file, at) => file === b[at]);
}
