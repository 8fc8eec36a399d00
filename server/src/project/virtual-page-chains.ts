import { isDeepStrictEqual } from 'node:util';
import type { HookRegistration } from '../registry/registry';
import type { Layout, Unit } from '../registry/unit';
import { type Chain, chainsOf, PAGE_HOOKS } from '../registry/virtual-pages';
import { groupBy } from '../site/lookup';
import type { Options } from '../site/site';
import { memoize } from '../text/memoize';
import type { Project, SourceFile } from './project';

interface Reading {
  readonly diskVersion: number;
  readonly opened: readonly SourceFile[];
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
    const inUnit = (all: readonly SourceFile[]) => all.filter(({ uri }) => uri.startsWith(unit?.root ?? ''));
    const { diskVersion } = files;
    const [last, opened] = [readings.get(unit), inUnit(files.opened())];
    // While the disk stands still only an open file can have changed, which saves a pass over all the others.
    const isUntouched = last?.diskVersion === diskVersion && areSame(last.opened, opened);
    const own = isUntouched ? last.files : inUnit(files.ofKind('php'));
    const holds = last && areSame(last.files, own) && isDeepStrictEqual(last.hooks, hooks);
    const reading = { diskVersion, opened, files: own, hooks, chains: holds ? last.chains : chainsOf(code, hooks) };
    readings.set(unit, reading);
    return reading.chains;
  });
  return chains.sort((a, b) => PAGE_HOOKS.indexOf(a.hook) - PAGE_HOOKS.indexOf(b.hook));
});

function areSame(a: readonly SourceFile[], b: readonly SourceFile[]): boolean {
  return a === b || (a.length === b.length && a.every((file, at) => file === b[at]));
}
