// Registers the post types and taxonomies that an adapter found in a plugin's data, as that plugin would.
import { callFromOutside, fromPlain, PhpFile, str } from '../../php';
import { applyFilters } from '../boot/firing';
import { phaseOf } from '../boot/lifecycle';
import type { StoredRegistrations } from '../plugin-data';
import type { Recogniser, Run } from '../recogniser';
import { registerType } from './content-types';

/** Set for the run that reads them, which loads no code. It gets the filters of all others. */
export const storedOf = (): { registrations?: StoredRegistrations } => ({});

function register(run: Run, { types, yields, isRunning, declares }: StoredRegistrations): void {
  const isBundled = () => declares !== undefined && run.machine.symbols.candidates('function', declares).length > 0;
  const isLoaded = isBundled() ? true : isRunning;
  if (isLoaded === false) return;
  run.cause = callFromOutside(new PhpFile('', ''), run.machine);
  for (const { kind, name, args, objectTypes, location, priority, filter, certain } of types) {
    const timing = { kind: 'hook', hook: 'init', priority, during: 'init' } as const;
    run.under({ timing, moment: { phase: phaseOf('init'), priority } }, () =>
      run.doubting(!certain || !isLoaded, () => {
        const filtered = applyFilters(run, filter.hook, [args, ...filter.others].map(fromPlain));
        registerType(run, location, {
          kind,
          name: str(name),
          args: filtered,
          objectType: fromPlain(objectTypes),
          yields,
        });
      }),
    );
  }
}

export const storedTypes: Recogniser = {
  finish(run) {
    const { registrations } = run.note(storedOf);
    if (registrations) register(run, registrations);
  },
};
