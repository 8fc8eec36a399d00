import { mapValues } from '../../base/collections';
import { type SymbolIndex, type Library, libraryOf, Machine, type Native, Symbols } from '../../php';
import { isKnown } from '../known-names';
import { type AskSite, siteLineOf } from '../look-ups/ask';
import type { StoredRegistrations } from '../plugin-data';
import type { Model } from '../recogniser';
import { RECOGNISERS } from '../recognisers';
import { storedOf } from '../recognisers/stored-types';
import type { Unit } from '../unit';
import { type Environment, Run, runOf } from './run';
import { type SharedFilter, sharingOf } from './shared-filters';

function asNative(model: Model): Native {
  return (call) => {
    const run = runOf(call.machine);
    const outer = run.cause;
    run.cause = call;
    try {
      return model(call, run);
    } finally {
      run.cause = outer;
    }
  };
}

export const WORDPRESS: Library = libraryOf(
  RECOGNISERS.map(({ functions, classes, constants }) => ({
    functions: mapValues(functions, asNative),
    classes: mapValues(classes, (methods) => mapValues(methods, asNative)),
    constants,
  })),
  isKnown,
);

export function startRun(machine: Machine, environment: Environment, units: readonly Unit[], askSite?: AskSite): Run {
  const run = new Run(machine, environment, units);
  run.note(siteLineOf).askSite = askSite;
  for (const recogniser of RECOGNISERS) recogniser.start?.(run);
  return run;
}

/** What one reading takes, besides the files. */
export interface Assignment {
  readonly environment: Environment;
  readonly units: readonly Unit[];
  readonly sharedFilters: readonly SharedFilter[];
  readonly askSite?: AskSite;
  /** In place of `units`. */
  readonly stored?: StoredRegistrations;
}

/** A request that loads `units`, and sees the declarations of all that is active. */
export function newRun(index: SymbolIndex, { environment, units, sharedFilters, askSite, stored }: Assignment): Run {
  const { layout } = environment;
  const roots = new Set(units.map(({ root }) => root));
  const symbols = new Symbols(index, {
    sees: (uri) => layout.unitOf(uri)?.active !== false,
    isModelled: (name) => WORDPRESS.classes.has(name),
  });
  const machine = new Machine(symbols, WORDPRESS, (uri) => roots.has(layout.unitOf(uri)?.root ?? ''));
  const run = startRun(machine, environment, units, askSite);
  run.note(sharingOf).offered = sharedFilters;
  run.note(storedOf).registrations = stored;
  return run;
}
