import { detached } from '../../base/detached';
import { siteLineOf } from '../look-ups/ask';
import type { Run } from './run';
import { sharingOf } from './shared-filters';
import { traceOf } from './trace';

/** What the results of a run rest on. Plain data. */
export interface Dependencies {
  /** Keys of the file index, with their answers. */
  readonly answers: Map<string, string>;
  readonly options: Map<string, string | undefined>;
  /** What was asked of the site's content, with the answers. */
  readonly site: Map<string, string | undefined>;
  readonly sharedFilters: Map<string, string>;
  readonly asked: Set<string>;
  /** By file, where each function that ran starts. Null for a file of which any function may matter. */
  readonly ran: Map<string, readonly number[] | null>;
}

/** What the runs that found its installed options rest on. */
export const earlierRuns = (): Dependencies[] => [];

export function dependenciesOf(run: Run): Dependencies {
  const { visits, searched } = run.note(traceOf);
  const ran = new Map<string, number[] | null>();
  for (const [{ start }, { file }] of visits) {
    if (!ran.has(file.uri)) ran.set(file.uri, []);
    ran.get(file.uri)!.push(start);
  }
  for (const uri of searched) ran.set(uri, null);
  const named = detached({
    options: run.optionsRead,
    site: run.note(siteLineOf).answers,
    sharedFilters: run.note(sharingOf).read,
    asked: run.asked,
  });
  // These two hold the index's own strings and keys that were put together, and nothing cut from a source text.
  const dependencies = { ...named, answers: new Map(run.machine.symbols.dependencies), ran };
  for (const earlier of run.note(earlierRuns)) widen(dependencies, earlier);
  return dependencies;
}

/** Grows whenever the dependencies do. */
export function extentOf(run: Run): number {
  return (
    run.machine.symbols.dependencies.size +
    run.note(traceOf).visits.size +
    run.optionsRead.size +
    run.note(siteLineOf).answers.size +
    run.note(sharingOf).read.size +
    run.asked.size
  );
}

export function widen(dependencies: Dependencies, more: Dependencies): void {
  for (const part of ['answers', 'options', 'site', 'sharedFilters'] as const) {
    for (const [key, answer] of more[part]) dependencies[part].set(key, answer!);
  }
  for (const word of more.asked) dependencies.asked.add(word);
  for (const [uri, starts] of more.ran) {
    const known = dependencies.ran.get(uri);
    dependencies.ran.set(uri, starts && known !== null ? [...new Set([...(known ?? []), ...starts])] : null);
  }
}
