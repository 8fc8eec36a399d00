import { detached } from '../../text/detached';
import type { Run } from './run';
import { traceOf } from './trace';

/** What the results of a run rest on. Plain data. */
export interface Basis {
  /** Keys of the file index, with their answers. */
  readonly answers: Map<string, string>;
  readonly options: Map<string, string | undefined>;
  readonly guests: Map<string, string>;
  readonly asked: Set<string>;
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
  const named = detached({ options: run.optionsRead, guests: run.guestsRead, asked: run.asked });
  // These two hold the index's own strings and keys that were put together, and nothing cut from a source text.
  const basis = { ...named, answers: new Map(run.machine.symbols.dependencies), ran };
  if (run.earlier) widen(basis, run.earlier);
  return basis;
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

export function widen(basis: Basis, more: Basis): void {
  for (const part of ['answers', 'options', 'guests'] as const) {
    for (const [key, answer] of more[part]) basis[part].set(key, answer!);
  }
  for (const word of more.asked) basis.asked.add(word);
  for (const [uri, starts] of more.ran) {
    const known = basis.ran.get(uri);
    basis.ran.set(uri, starts && known !== null ? [...new Set([...(known ?? []), ...starts])] : null);
  }
}
