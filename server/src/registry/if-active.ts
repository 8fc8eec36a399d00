// What an inactive plugin or theme would register. It is read only when that could explain something.
import type { SymbolIndex } from '../php';
import { bootAtOnce } from './boot/boot';
import { newRun } from './boot/machines';
import type { Environment } from './boot/run';
import { findingsOf } from './reading/findings';
import { type Lists, listsOf } from './reading/lists';
import type { Unit } from './unit';

export function registeredIfActive(index: SymbolIndex, { layout, options }: Environment, unit: Unit): Lists {
  const parent = layout.units.find(({ kind, slug }) => kind === 'theme' && slug === unit.headers.Template);
  const loaded = [...new Set([unit, parent ?? unit])];
  const switched = new Map(
    layout.units.map((each) => {
      const givesWay = unit.kind === 'theme' && each.kind === 'theme';
      return [each, { ...each, active: loaded.includes(each) || (each.active && !givesWay) }];
    }),
  );
  const units = loaded.map((each) => switched.get(each)!);
  const asIf = {
    core: layout.core,
    units: [...new Set([...units, ...switched.values()])],
    unitOf: (uri: string) => switched.get(layout.unitOf(uri)!),
  };
  const run = bootAtOnce(() => newRun(index, { environment: { layout: asIf, options }, units, sharedFilters: [] }));
  return listsOf([findingsOf(run)]);
}
