import { Codebase, type FileSummary, type PhpFile, type Sources } from '../php';
import { FileIndex } from '../php/symbols/file-index';
import { summariseFile } from '../php/symbols/summary';
import { memoize } from '../text/memoize';
import { Pacer } from '../text/pacer';
import type { Guest } from './boot/guests';
import { newRun, startRun, WORDPRESS } from './boot/machines';
import type { Environment, Run } from './boot/run';
import { assemble, type Lists } from './reading/assemble';
import { groupsOf, readingOrder } from './reading/groups';
import type { Findings } from './reading/findings';
import { Reading, type SavedReading } from './reading/reading';
import { rewriteSetupOf } from './reading/rewrite-setup';
import { timingsAt } from './reading/timings';
import type { Registry } from './registry';
import type { Layout } from './unit';
import { WATCHED_PATTERN } from './watched-names';

export type { Environment };

interface Saved {
  readonly layout: string;
  readonly readings: readonly SavedReading[];
}

const NO_SITE: Environment = { layout: { units: [], unitOf: () => undefined }, options: {} };

/** One cheap pass over a PHP file. Pure, with a result that survives JSON: it runs in workers and is cached. */
export function summarise(text: string): FileSummary {
  return summariseFile(text, WATCHED_PATTERN);
}

/** All of a layout that reading depends on. */
const signatureOf = memoize(({ units, core }: Layout) =>
  JSON.stringify([core, units.map(({ kind, root, entries, active }) => [kind, root, entries, active])]),
);

function same<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** Keeps the registry in step with the workspace's PHP, redoing only what an edit touches. */
export class RegistryReader {
  readonly code: Codebase;
  private readonly index: FileIndex;
  private environment = NO_SITE;
  private layout = '';
  private readings: Reading[] = [];
  /** For each reading, the filters of those that are read before it. */
  private readonly guests: (readonly Guest[])[] = [];
  /** Holds the parsed files of the plugin that is being edited, so that the index finds them for the next edit. */
  private workingSet: unknown;
  private restored: Saved | undefined;
  /** The edited files as they were at the last read, where that is still held. */
  private previous = new Map<string, PhpFile | undefined>();
  private last:
    { registry: Registry; lists: Lists; findings: readonly Findings[]; filtering: readonly object[] } | undefined;

  constructor(sources: Sources) {
    this.index = new FileIndex(sources);
    this.code = new Codebase(this.index, {
      library: WORDPRESS,
      prepare: (machine) => startRun(machine, this.environment, []),
    });
  }

  /** `stamp` changes whenever the text does, and is the same across runs while it does not. */
  setFile(uri: string, summary: FileSummary, stamp: string): void {
    if (this.last && !this.previous.has(uri)) this.previous.set(uri, this.index.held(uri));
    this.index.set(uri, summary, stamp);
  }

  removeFile(uri: string): void {
    this.index.remove(uri);
  }

  /** Yields to the event loop as it works. Files do not change until it settles. */
  async read(environment: Environment): Promise<Registry> {
    const { index, previous, restored } = this;
    const layout = signatureOf(environment.layout);
    const changes = index.takeChanges();
    const pacer = new Pacer();
    const readings: Reading[] = [];
    const keepParsed = ({ machine }: Run) => void (this.last && (this.workingSet = machine.symbols.files));
    this.environment = environment;
    const groups = groupsOf(environment.layout);
    let offered: readonly Guest[] = [];
    for (const position of readingOrder(groups, index)) {
      const guests = (this.guests[position] = offered);
      const start = () => newRun(index, this.environment, groups[position]!, this.guests[position]!);
      const saved = restored?.layout === layout ? restored.readings[position] : undefined;
      const known = saved ? new Reading(saved, start) : layout === this.layout ? this.readings[position] : undefined;
      const holds = known?.update(index, saved ? undefined : changes, previous, environment, guests);
      const reading = (readings[position] = known && holds ? known : await Reading.read(start, pacer, keepParsed));
      offered = [...reading.findings.guests, ...guests];
    }
    Object.assign(this, { readings, layout, previous: new Map(), restored: undefined });
    return this.registry();
  }

  /** What `restore` needs to skip the work that still holds. Survives `v8.serialize`. */
  save(): unknown {
    return { layout: this.layout, readings: this.readings.map(({ saved }) => saved) } satisfies Saved;
  }

  /** Called once, after the first `setFile` calls and before the first `read`. */
  restore(saved: unknown): void {
    this.restored = saved as Saved | undefined;
  }

  private registry(): Registry {
    const { readings, last, code } = this;
    const findings = readings.map((reading) => reading.findings);
    if (last && same(last.findings, findings)) return last.registry;
    const lists = assemble(findings, last?.lists);
    const { steps, routerRules, ...others } = lists;
    const withFilters = readings.filter((reading) => reading.findings.filters.length > 0);
    const filtering = withFilters.map((reading) => reading.filtering);
    const routingHolds =
      last?.lists.steps === steps && last.lists.routerRules === routerRules && same(last.filtering, filtering);
    const registry: Registry = {
      ...others,
      rewrites: routingHolds ? last.registry.rewrites : rewriteSetupOf(lists, withFilters),
      timingsAt: (location) => timingsAt(location, code, this.environment.layout, findings),
    };
    this.last = { registry, lists, findings, filtering };
    return registry;
  }
}
