import type { Run } from './run';
import { traceOf } from './trace';

/** What the results of a run rest on. Plain data. */
export interface Basis {
  /** Keys of the file index, with their answers. */
  readonly answers: Map<string, string>;
  readonly options: ReadonlyMap<string, string | undefined>;
  readonly guests: ReadonlyMap<string, string>;
  readonly asked: ReadonlySet<string>;
  /** By file, where each function that ran starts. Null for a file of which any function may matter. */
  readonly ran: Map<string, readonly number[] | null>;
}

export function basisOf(run: Run): Basis {
  const { visits, searched } = run.note(traceOf);
  const ran = new Map<string, number[] | null>();
  for (const [{ start }, { file }] of visits) {
    if (!ran.has(file.uri)) ran.set(file.uri, []);
    ran.get(file.uri)!.push(start);
  }
  for (const uri of searched) ran.set(uri, null);
  // A copy, since a slice of a source file would keep all of it alive.
  const basis = structuredClone({
    answers: run.machine.symbols.dependencies,
    options: run.optionsRead,
    guests: run.guestsRead,
    asked: run.asked,
    ran,
  });
  return run.earlier ? widened(run.earlier, basis) : basis;
}

/** Grows whenever the basis does. */
export function extentOf(run: Run): number {
  return (
    run.machine.symbols.dependencies.size +
    run.note(traceOf).visits.size +
    run.optionsRead.size +
    run.guestsRead.size +
    run.asked.size
  );
}

export function widened(old: Basis, more: Basis): Basis {
  const ran = new Map(old.ran);
  for (const [uri, starts] of more.ran) {
    const known = ran.get(uri);
    ran.set(uri, starts && known !== null ? [...new Set([...(known ?? []), ...starts])] : null);
  }
  return {
    answers: new Map([...old.answers, ...more.answers]),
    options: new Map([...old.options, ...more.options]),
    guests: new Map([...old.guests, ...more.guests]),
    asked: new Set([...old.asked, ...more.asked]),
    ran,
  };
}
