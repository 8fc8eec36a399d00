import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../base/user-error';
import { Engine } from '../engine';
import type { InputProblem, Project } from '../project/project';
import type { Variant } from './comparison/variant';
import type { DiskShape } from './disk/disk';
import { FolderWatcher } from './disk/folder-watcher';
import { Indexer, type Inputs, type OpenDocument, type Report } from './indexer';
import type { Installation } from './installation';

/** A request waits this long into a pass before it settles for an answer from the open documents alone. */
const PATIENCE_MS = 500;
/** Indexing fewer files is over too soon for such an answer to be worth having. */
const LARGE_WORKSPACE_FILES = 2000;

export interface WorkspaceOptions {
  readonly roots: readonly string[];
  readonly trusted: boolean;
  readonly installation: Installation;
  /** The folders to watch itself. By default none: a command reads once and ends. */
  readonly watch?: 'all' | 'linked';
  /** `current()` would now give another project. */
  onChange?(): void;
  /** Called as each pass begins; `done` is called as it ends. */
  progress?(): { report: Report; done(): void };
  log(message: string): void;
}

/** `project` is what the indexer's last pass gave. */
type State =
  | { readonly name: 'outdated'; readonly project?: Project }
  | Indexing
  | { readonly name: 'ready'; readonly project: Project }
  | {
      readonly name: 'confirming';
      readonly project: Project;
      readonly stop: AbortController;
      readonly done: Promise<unknown>;
    }
  /** Stands until the next change, as trying again with the same inputs would fail again. */
  | { readonly name: 'failed'; readonly error: unknown };

interface Indexing {
  readonly name: 'indexing';
  readonly since: number;
  readonly result: Promise<Project>;
  /** Whether something has changed that this pass will not see. */
  readonly isBehind: boolean;
}

/** Owns the current state. Changes are noted at once and applied, in order, when someone asks for the project. */
export class Workspace {
  readonly engine: Engine;
  private readonly documents = new Map<string, OpenDocument>();
  private readonly watcher = new FolderWatcher((uri) => this.touch(uri));
  private indexer: Indexer;
  private roots: readonly string[];
  private touched = new Set<string>();
  private diskVersion = 0;
  private typedIn?: string;
  private previewUrl?: string;
  private variant?: Variant;
  private readonly forks = new Set<Workspace>();
  private watchedShape?: DiskShape;
  private state: State = { name: 'outdated' };
  private disposed = false;

  constructor(private readonly options: WorkspaceOptions) {
    const { installation, trusted, log } = options;
    const { engineAssets: assets, cacheFolder } = installation;
    this.roots = options.roots;
    this.engine = new Engine({ assets, cacheFolder, trusted, log, onChange: () => this.changed() });
    this.indexer = new Indexer(installation, this.engine, true);
  }

  get isTrusted(): boolean {
    return this.options.trusted;
  }

  get openDocuments(): ReadonlyMap<string, OpenDocument> {
    return this.documents;
  }

  get unreadableConfig(): InputProblem | undefined {
    return this.indexer.unreadableConfig;
  }

  /** The project with every change so far, as a fresh start would have it. */
  async current(): Promise<Project> {
    for (;;) {
      const project = await this.draft();
      if (!project.draft || this.disposed) return project;
      await this.confirm();
    }
  }

  /** The project with every change so far, without waiting for a large plugin to be read again. */
  async draft(): Promise<Project> {
    while (this.state.name === 'indexing' && this.state.isBehind) await this.state.result.catch(() => undefined);
    const { state } = this;
    if (state.name === 'failed') throw state.error;
    if (state.name === 'outdated') return this.startPass();
    return state.name === 'indexing' ? state.result : state.project;
  }

  /**
   * For a request about a document. The PHP that is being typed in gets a draft, and while a large workspace is being
   * indexed, any gets a partial project without waiting.
   */
  async prompt(uri: string): Promise<Project> {
    const complete = uri === this.typedIn ? this.draft() : this.current();
    const answered = new AbortController();
    const impatient = async (): Promise<Project> => {
      const runningFor = () => (this.state.name === 'indexing' ? performance.now() - this.state.since : 0);
      while (runningFor() < PATIENCE_MS || this.indexer.disk.filesSeen < LARGE_WORKSPACE_FILES)
        await setTimeout(10, undefined, { signal: answered.signal });
      const aside = new Indexer(
        { ...this.options.installation, build: undefined, helperScript: undefined, readyHelper: undefined },
        this.engine,
        false,
      );
      const project = await aside.pass({ ...this.inputs(), roots: [] }, () => undefined);
      return { ...project, partial: true };
    };
    return Promise.race([complete, impatient()]).finally(() => answered.abort());
  }

  setDocument(uri: string, document: OpenDocument | undefined): void {
    if (document && ['php', 'blade'].includes(document.languageId) && this.documents.has(uri)) this.typedIn = uri;
    if (document) this.documents.set(uri, document);
    else this.documents.delete(uri);
    this.changed();
  }

  /** Something happened to a file or folder on disk. */
  touch(uri: string): void {
    for (const fork of this.forks) fork.touch(uri);
    if (this.state.name !== 'indexing' && !this.indexer.disk.concerns(uri)) return;
    this.touched.add(uri);
    this.diskVersion++;
    this.changed();
  }

  /** Whether a file or folder is among those that are read. */
  concerns(uri: string): boolean {
    return this.indexer.disk.concerns(uri);
  }

  /** A second workspace on the same disk, with no documents. It hears of the same changes, and ends with this one. */
  fork(): Workspace {
    this.saveCache();
    const { trusted, installation, progress, log } = this.options;
    const fork = new Workspace({
      roots: this.roots,
      trusted,
      installation: { ...installation, readyHelper: undefined },
      progress,
      log,
    });
    for (const earlier of this.forks) if (earlier.disposed) this.forks.delete(earlier);
    this.forks.add(fork);
    return fork;
  }

  setVariant(variant: Variant): void {
    this.variant = variant;
    this.changed();
  }

  setRoots(change: (roots: readonly string[]) => readonly string[]): void {
    for (const fork of this.forks) fork.setRoots(change);
    this.roots = change(this.roots);
    this.diskVersion++;
    this.changed();
  }

  setPreviewUrl(url: string | undefined): void {
    this.previewUrl = url;
    this.changed();
  }

  /** Forgets everything that was read, and ignores the cache. */
  async reindex(): Promise<Project> {
    await this.engine.reset();
    this.startOver();
    this.changed();
    return this.current();
  }

  saveCache(): void {
    if (this.variant) return;
    try {
      if ('project' in this.state && this.state.project) this.indexer.saveCache(this.state.project);
    } catch (error) {
      this.options.log(`The index was not cached: ${messageOf(error)}`);
    }
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    this.stopConfirming();
    this.watcher.watch([]);
    this.saveCache();
    await Promise.all([this.engine, ...this.forks].map((part) => part.dispose()));
    this.indexer.dispose();
  }

  /** Ends when the draft has been confirmed, or a change has taken over. */
  private async confirm(): Promise<void> {
    if (this.state.name === 'ready') {
      const { project } = this.state;
      const stop = new AbortController();
      const confirmed = this.indexer.confirm(stop.signal).then(() => {
        if (!stop.signal.aborted) this.state = { name: 'outdated', project };
      });
      this.state = { name: 'confirming', project, stop, done: Promise.race([confirmed, once(stop.signal, 'abort')]) };
    }
    if (this.state.name === 'confirming') await this.state.done;
  }

  private stopConfirming(): void {
    if (this.state.name === 'confirming') this.state.stop.abort();
  }

  private changed(): void {
    this.stopConfirming();
    const { state } = this;
    if (state.name === 'indexing') this.state = { ...state, isBehind: true };
    else this.state = { name: 'outdated', project: state.name === 'failed' ? undefined : state.project };
    if (!this.disposed) this.options.onChange?.();
  }

  private startOver(): void {
    this.stopConfirming();
    this.indexer.dispose();
    this.indexer = new Indexer(this.options.installation, this.engine, false);
    this.diskVersion++;
  }

  private inputs(): Inputs {
    const { roots, touched, diskVersion, previewUrl, variant } = this;
    return { roots, touched, diskVersion, previewUrl, variant, documents: new Map(this.documents) };
  }

  private startPass(): Promise<Project> {
    const inputs = this.inputs();
    this.touched = new Set();
    const result = Promise.resolve(inputs).then((taken) => this.runPass(taken));
    this.state = { name: 'indexing', since: performance.now(), result, isBehind: false };
    return result;
  }

  private async runPass(inputs: Inputs): Promise<Project> {
    const progress = this.options.progress?.();
    const isBehind = () => this.state.name === 'indexing' && this.state.isBehind;
    try {
      const project = await this.indexer.pass(inputs, progress?.report ?? (() => undefined));
      this.watchFolders();
      this.state = { name: isBehind() ? 'outdated' : 'ready', project };
      return project;
    } catch (error) {
      // A pass that broke off leaves the indexer half updated.
      this.startOver();
      this.state = isBehind() ? { name: 'outdated' } : { name: 'failed', error };
      throw error;
    } finally {
      progress?.done();
    }
  }

  private watchFolders(): void {
    const { watch } = this.options;
    const { shape } = this.indexer.disk;
    if (!watch || this.disposed || this.watchedShape === shape) return;
    this.watchedShape = shape;
    this.watcher.watch(shape.folders.filter(({ linked }) => linked || watch === 'all'));
  }
}
