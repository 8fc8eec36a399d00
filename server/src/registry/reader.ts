import { sameItems } from '../base/collections';
import { derived } from '../base/derived';
import { snapshotOf } from '../base/snapshot';
import { Codebase, FileIndex, type IndexedFile, PhpFile, type Sources } from '../php';
import { follow } from './boot/boot';
import { type Assignment, newRun, startRun, WORDPRESS } from './boot/machines';
import type { Environment, Run } from './boot/run';
import type { SharedFilter } from './boot/shared-filters';
import type { HookLog } from './hooks/log';
import { type AskSite, SITE_KEY } from './look-ups/ask';
import { answer } from './look-ups/questions';
import { storedRegistrationsOf } from './plugin-data';
import type { SiteData } from './plugin-data/adapter';
import { type Parts, registryOf } from './reading/assembly';
import { type Group, groupsOf, inReadingOrder, withStored } from './reading/groups';
import { Reading, type SiteNews } from './reading/reading';
import { savedFrom, type SavedReading } from './reading/saved-reading';
import { timingsAt } from './reading/timings';
import type { Registry } from './registry';
import type { Layout } from './unit';
import { isWatched } from './watched-names';

export type { Assignment, Environment };

/** What another thread gets of the file index. */
export interface LentIndex {
  /** The answers that the last reading needed, as they now are. The next needs few others. */
  readonly expected: Map<string, string>;
  readonly lookUp: (key: string) => readonly string[];
}

/** Reads on another thread. */
export interface Helper {
  /** Gives nothing when it was stopped, or broke down. */
  read(assignment: Assignment, index: LentIndex, signal?: AbortSignal): Promise<SavedReading | undefined>;
}

/** By a group's id. Survives `v8.serialize`. */
export type SavedReadings = ReadonlyMap<string, { readonly signature: string; readonly reading: SavedReading }>;

interface Kept {
  readonly signature: string;
  readonly reading: Reading;
  /** As it last was. An older registry may still run the filters of a group that has left. */
  group?: Group;
}

const NO_SITE: Environment = { layout: { units: [], unitOf: () => undefined }, options: {} };

/** Keeps the registry in step with the workspace's PHP, redoing only what an edit touches. */
export class RegistryReader {
  readonly code: Codebase;
  private readonly index: FileIndex;
  private readonly groupsOf = derived((layout: Layout) => groupsOf(layout, this.index));
  private readonly groupsWithStored = derived((layout: Layout, data: SiteData) =>
    withStored(this.groupsOf(layout), layout, storedRegistrationsOf(data)),
  );
  private environment = NO_SITE;
  private data: SiteData | undefined;
  /** Always asks the latest site, since a run that is kept for its filters outlives the one that it began with. */
  private readonly askSite: AskSite = (question) => this.data && answer(this.data, question);
  private readonly readings = new Map<string, Kept>();
  /** Holds the parsed files of the plugin that is being edited, so that the index finds them for the next edit. */
  private workingSet: unknown;
  /** The edited files as they were at the last read, where that is known. */
  private previous = new Map<string, PhpFile | undefined>();
  private hasRead = false;
  private lastLogs: readonly HookLog[] = [];
  private readonly timingsAt: Parts['timingsAt'] = (location, findings) =>
    timingsAt(location, this.code, this.environment.layout, findings);

  constructor(
    sources: Sources,
    private readonly helper?: Helper,
  ) {
    this.index = new FileIndex(sources);
    this.code = new Codebase(this.index, {
      library: WORDPRESS,
      isWatched,
      prepare: (machine) => startRun(machine, this.environment, []),
      circumstances: () => this.environment,
    });
  }

  get files(): ReadonlyMap<string, IndexedFile> {
    return this.index.files;
  }

  /** What each plugin and theme of the last registry did with hooks, in load order. */
  get hookLogs(): readonly HookLog[] {
    const logs = this.groups.map((group) => this.readingOf(group)!.saved.hookLog);
    return sameItems(logs, this.lastLogs) ? this.lastLogs : (this.lastLogs = logs);
  }

  /** Whether the last registry has findings that wait for `confirm`. */
  get isDraft(): boolean {
    return [...this.readings.values()].some(({ reading }) => reading.isDraft);
  }

  /** `before` is the text that it had until now, if that is at hand. */
  setFile(uri: string, file: IndexedFile | undefined, before?: string): void {
    if (this.hasRead && !this.previous.has(uri))
      this.previous.set(uri, this.index.held(uri) ?? (before === undefined ? undefined : new PhpFile(uri, before)));
    this.index.set(uri, file);
  }

  /**
   * Yields to the event loop as it works, and files do not change until it settles. A plugin that is slow to read keeps
   * its findings as a draft where it can.
   */
  async read(
    { data, ...environment }: Environment & { data?: SiteData },
    report?: (share: number) => void,
  ): Promise<Registry> {
    const { layout, options } = this.environment;
    if (environment.layout !== layout || environment.options !== options) this.environment = environment;
    const news = {
      ...(environment.options !== options && { options: environment.options }),
      ...(data !== this.data && { askSite: this.askSite }),
    };
    this.data = data;
    const { groups, order } = this;
    this.update(groups, news);
    for (const [done, group] of order.entries()) {
      const reading = this.readingOf(group);
      if (reading?.hadSharedFilters(this.offersTo(group, order)) || (this.hasRead && reading?.keepAsDraft())) continue;
      await this.readGroup(group);
      report?.((done + 1) / order.length);
    }
    const readings = groups.map((group) => this.readingOf(group)!);
    this.hasRead = true;
    return registryOf(snapshotOf(this, { readings, timingsAt: this.timingsAt }));
  }

  /** Reads the drafts again, for the next `read` to use. `signal` stops it, and has to before any file changes. */
  async confirm(signal: AbortSignal): Promise<void> {
    for (const group of this.order) {
      const reading = this.readingOf(group);
      if (!signal.aborted && reading?.isDraft) await this.readGroup(group, reading, signal);
    }
  }

  /** What `restore` needs to skip the work that still holds. */
  save(): SavedReadings {
    const settled = [...this.readings].filter(([, { reading }]) => !reading.isDraft);
    return new Map(settled.map(([id, { signature, reading }]) => [id, { signature, reading: reading.saved }]));
  }

  /** Comes before all else, with the files as they were when it was saved. `setFile` then tells what has changed. */
  restore(saved: SavedReadings, files: Iterable<readonly [uri: string, file: IndexedFile]>): void {
    this.index.restore(files);
    for (const [id, { signature, reading }] of saved) this.keep(id, signature, reading);
  }

  private get groups(): Group[] {
    const { layout } = this.environment;
    return this.data ? this.groupsWithStored(layout, this.data) : this.groupsOf(layout);
  }

  private get order(): Group[] {
    return inReadingOrder(this.groups, this.index);
  }

  /** Drops the readings that can be neither brought up to date nor kept as drafts. */
  private update(groups: readonly Group[], news: SiteNews): void {
    const { index, previous } = this;
    const keys = index.takeChanges();
    for (const [id, kept] of this.readings) {
      const { signature, reading } = kept;
      const group = groups.find((each) => each.id === id);
      kept.group = group ?? kept.group;
      const isKept = group && reading.update(index, keys, previous, news, group.signature === signature);
      if (!isKept || (reading.isDraft && !this.hasRead)) this.readings.delete(id);
    }
    this.previous = new Map();
  }

  /** A draft is read again by the helper, if there is one that works. */
  private async readGroup(group: Group, draft?: Reading, signal?: AbortSignal): Promise<void> {
    const lent = draft && {
      expected: draft.saved.dependencies.answers,
      lookUp: (key: string) =>
        key.startsWith(SITE_KEY) ? [this.askSite(key.slice(SITE_KEY.length)) ?? ''] : this.index.lookUp(key),
    };
    const aside = lent && (await this.helper?.read(this.assignmentOf(group), lent, signal));
    const run = aside ? undefined : await follow(() => this.start(group), signal);
    const saved = aside ?? (run && savedFrom(run));
    if (!saved || signal?.aborted) return;
    if (run && this.hasRead) this.workingSet = run.machine.symbols.files;
    this.keep(group.id, group.signature, saved, run).group = group;
  }

  private keep(id: string, signature: string, saved: SavedReading, run?: Run): Kept {
    const kept: Kept = { signature, reading: new Reading(saved, () => this.start(kept.group!), run) };
    this.readings.set(id, kept);
    return kept;
  }

  private start(group: Group): Run {
    return newRun(this.index, this.assignmentOf(group));
  }

  private assignmentOf(group: Group): Assignment {
    const { units, layout, stored } = group;
    return {
      environment: { ...this.environment, layout },
      units,
      stored,
      askSite: this.askSite,
      sharedFilters: this.offersTo(group, this.order).flat(),
    };
  }

  /** The filters of each of those that come before it. */
  private offersTo(group: Group, order: readonly Group[]): (readonly SharedFilter[])[] {
    const earlier = order.slice(0, order.indexOf(group)).reverse();
    return earlier.map((each) => this.readingOf(each)?.findings.sharedFilters ?? []);
  }

  private readingOf({ id }: Group): Reading | undefined {
    return this.readings.get(id)?.reading;
  }
}
