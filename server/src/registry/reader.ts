import { Codebase, type FileSummary, PhpFile, type Sources } from '../php';
import { FileIndex, type IndexedFile } from '../php/symbols/file-index';
import { summariseFile } from '../php/symbols/summary';
import { memoize } from '../text/memoize';
import type { Guest } from './boot/guests';
import { type Assignment, newRun, startRun, WORDPRESS } from './boot/machines';
import type { Environment, Run } from './boot/run';
import { type Assembly, assembleRegistry } from './reading/assembly';
import { fileCountOf, type Group, groupsOf, inReadingOrder } from './reading/groups';
import { Reading, type SavedReading } from './reading/reading';
import { timingsAt } from './reading/timings';
import type { Registry } from './registry';
import type { Layout } from './unit';
import { WATCHED_PATTERN } from './watched-names';

export type { Assignment, Environment };

/** Reads on another thread, which has the same files. */
export interface Helper {
  /** Gives nothing when it was stopped, or broke down. */
  read(assignment: Assignment, signal?: AbortSignal): Promise<SavedReading | undefined>;
  /** Whether two readings at once end sooner than one after the other. */
  readonly hasOwnCore: boolean;
}

/** By a group's id. Survives `v8.serialize`. */
export type SavedReadings = ReadonlyMap<string, { readonly signature: string; readonly reading: SavedReading }>;

const NO_SITE: Environment = { layout: { units: [], unitOf: () => undefined }, options: {} };
const SMALL_GROUP_FILES = 150;
/** With fewer, a first reading is over about as soon as the helper has started. */
const LARGE_GROUP_FILES = 1000;

/** One cheap pass over a PHP file. Pure: it runs on any thread, and is cached. */
export function summarise(text: string): FileSummary {
  return summariseFile(text, WATCHED_PATTERN);
}

/** Keeps the registry in step with the workspace's PHP, redoing only what an edit touches. */
export class RegistryReader {
  readonly code: Codebase;
  private readonly index: FileIndex;
  private readonly groupsOf = memoize((layout: Layout) => groupsOf(layout, this.index));
  private environment = NO_SITE;
  private readonly readings = new Map<string, { signature: string; reading: Reading }>();
  /** Holds the parsed files of the plugin that is being edited, so that the index finds them for the next edit. */
  private workingSet: unknown;
  /** The edited files as they were at the last read, where that is known. */
  private previous = new Map<string, PhpFile | undefined>();
  private assembly: Assembly | undefined;

  constructor(
    sources: Sources,
    private readonly helper?: Helper,
  ) {
    this.index = new FileIndex(sources);
    this.code = new Codebase(this.index, {
      library: WORDPRESS,
      prepare: (machine) => startRun(machine, this.environment, []),
      circumstances: () => this.environment,
    });
  }

  /** Whether the last registry has findings that wait for `confirm`. */
  get isDraft(): boolean {
    return [...this.readings.values()].some(({ reading }) => reading.isDraft);
  }

  /** `before` is the text that it had until now, if that is at hand. */
  setFile(uri: string, file: IndexedFile | undefined, before?: string): void {
    if (this.assembly && !this.previous.has(uri))
      this.previous.set(uri, this.index.held(uri) ?? (before === undefined ? undefined : new PhpFile(uri, before)));
    this.index.set(uri, file);
  }

  /**
   * Yields to the event loop as it works, and files do not change until it settles. A plugin that is slow to read keeps
   * its findings as a draft where it can.
   */
  async read(environment: Environment, report?: (share: number) => void): Promise<Registry> {
    const { layout, options } = this.environment;
    if (environment.layout !== layout || environment.options !== options) this.environment = environment;
    const groups = this.groupsOf(environment.layout);
    this.update(groups, environment.options === options ? undefined : environment.options);
    const { order } = this;
    await this.readMissing(order, report);
    for (const group of order) {
      const reading = this.readingOf(group)!;
      if (!reading.hadGuests(this.guestsOf(group, order)) && !(this.assembly && reading.keepAsDraft()))
        await this.readGroup(group, reading.isSlow);
    }
    const readings = groups.map((group) => this.readingOf(group)!);
    this.assembly = assembleRegistry(readings, this.assembly, (location, findings) =>
      timingsAt(location, this.code, this.environment.layout, findings),
    );
    return this.assembly.registry;
  }

  /** Reads the drafts again, for the next `read` to use. `signal` stops it, and has to before any file changes. */
  async confirm(signal: AbortSignal): Promise<void> {
    for (const group of this.order) {
      if (!signal.aborted && this.readingOf(group)?.isDraft) await this.readGroup(group, true, signal);
    }
  }

  /** What `restore` needs to skip the work that still holds. */
  save(): SavedReadings {
    const settled = [...this.readings].filter(([, { reading }]) => !reading.isDraft);
    return new Map(settled.map(([id, { signature, reading }]) => [id, { signature, reading: reading.saved }]));
  }

  /** Called once, after the first `setFile` calls and before the first `read`. */
  restore(saved: SavedReadings): void {
    for (const [id, { signature, reading }] of saved)
      this.readings.set(id, { signature, reading: new Reading(reading, () => this.start(id)) });
  }

  private get order(): Group[] {
    return inReadingOrder(this.groupsOf(this.environment.layout), this.index);
  }

  /** Drops the readings that can be neither mended nor kept as drafts. */
  private update(groups: readonly Group[], options: Environment['options'] | undefined): void {
    const { index, previous } = this;
    const keys = index.takeChanges();
    for (const [id, { signature, reading }] of this.readings) {
      const group = groups.find((each) => each.id === id);
      const isKept = group && reading.update(index, keys, previous, options, group.signature === signature);
      if (!isKept || (reading.isDraft && !this.assembly)) this.readings.delete(id);
    }
    this.previous = new Map();
  }

  /**
   * The small ones come first, as they are likeliest to filter others. The helper then works down from the largest and
   * this thread up from the smallest, on the chance that no filter of one bears on another.
   */
  private async readMissing(groups: readonly Group[], report?: (share: number) => void): Promise<void> {
    const waiting = groups.filter((group) => !this.readingOf(group));
    const { length } = waiting;
    const readWhile = async (end: 'first' | 'last', suits: (files: number) => boolean) => {
      while (waiting.length > 0 && suits(fileCountOf(waiting.at(end === 'first' ? 0 : -1)!, this.index))) {
        await this.readGroup(end === 'first' ? waiting.shift()! : waiting.pop()!, end === 'last');
        report?.(1 - waiting.length / length);
      }
    };
    await readWhile('first', (files) => files < SMALL_GROUP_FILES);
    await Promise.all([
      readWhile('last', (files) => !!this.helper?.hasOwnCore && files > LARGE_GROUP_FILES),
      readWhile('first', () => true),
    ]);
  }

  private async readGroup(group: Group, aside: boolean, signal?: AbortSignal): Promise<void> {
    const start = () => this.start(group.id);
    const saved = aside ? await this.helper?.read(this.assignmentOf(group), signal) : undefined;
    const keepParsed = ({ machine }: Run) => void (this.assembly && (this.workingSet = machine.symbols.files));
    const reading = saved ? new Reading(saved, start) : await Reading.read(start, signal, keepParsed);
    if (reading && !signal?.aborted) this.readings.set(group.id, { signature: group.signature, reading });
  }

  private start(id: string): Run {
    const group = this.groupsOf(this.environment.layout).find((each) => each.id === id)!;
    return newRun(this.index, this.assignmentOf(group));
  }

  private assignmentOf(group: Group): Assignment {
    const { units, layout } = group;
    return { environment: { ...this.environment, layout }, units, guests: this.guestsOf(group, this.order) };
  }

  /** The filters of those that come before it. */
  private guestsOf(group: Group, order: readonly Group[]): Guest[] {
    const earlier = order.slice(0, order.indexOf(group)).reverse();
    return earlier.flatMap((each) => this.readingOf(each)?.findings.guests ?? []);
  }

  private readingOf({ id }: Group): Reading | undefined {
    return this.readings.get(id)?.reading;
  }
}
