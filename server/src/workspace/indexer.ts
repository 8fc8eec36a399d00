import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { derived, lasting } from '../base/derived';
import { snapshotOf } from '../base/snapshot';
import type { Engine } from '../engine';
import type { Config } from '../project/config';
import type { Project, SourceFile } from '../project/project';
import { ruleTableOf } from '../project/rewrite/table';
import { activeThemesOf, type Layout } from '../registry/unit';
import type { Options, Site } from '../site/site';
import { CacheFile } from './code/cache-file';
import { CodeIndex, type CodeShape, type SavedIndex } from './code/code-index';
import { configWithPlugins, type Variant } from './comparison/variant';
import { Configuration } from './config/configuration';
import { isBundled, isDump, isOfOpenPlugin } from './content/candidates';
import { siteFolders, tablePrefixIn } from './content/fetch/sources';
import { SiteLoader } from './content/site-loader';
import { CoreHookLoader } from './core-hooks';
import { Disk, type DiskShape } from './disk/disk';
import type { DiskEntry } from './disk/disk-entry';
import { CONFIG_FILE, kindByLanguage } from './disk/file-kinds';
import { childUri, isFileUri, nameOf, parentUri } from './disk/uri';
import { kindOnDisk } from './disk/walk';
import { FileStore } from './files/file-store';
import { FilesSnapshot } from './files/files-snapshot';
import type { Installation } from './installation';
import { findInstalled, findLayout, type Holdings } from './layout/layout';
import { withRoomFor } from './threads/v8-tuning';

/** A smaller workspace is read again faster than its cache would be worth. */
const MIN_CACHED_FILES = 100;
/** How far along a first pass is when the files have been scanned. */
const SCANNED_PERCENT = 30;

export interface OpenDocument {
  readonly languageId: string;
  readonly text: string;
}

/** The world outside, as it stood when a pass began. */
export interface Inputs {
  readonly roots: readonly string[];
  readonly documents: ReadonlyMap<string, OpenDocument>;
  /** What changed on disk since the last pass. */
  readonly touched: ReadonlySet<string>;
  readonly diskVersion: number;
  readonly previewUrl?: string;
  readonly variant?: Variant;
}

export type Report = (message: string, percentage?: number) => void;

/** Turns inputs into a project, one pass at a time, redoing only what changed since the last. */
export class Indexer {
  private readonly store = new FileStore();
  private readonly code: CodeIndex;
  private readonly sites: SiteLoader;
  readonly disk: Disk;
  private configuration = new Configuration([]);
  private isFirstPass = true;
  private opened: readonly string[] = [];
  private cache?: CacheFile;

  constructor(
    private readonly installation: Installation,
    private readonly engine: Engine,
    private readonly useCache: boolean,
  ) {
    this.code = new CodeIndex(this.store, installation.helperScript, installation.readyHelper);
    const { cacheFolder: folder, build } = installation;
    this.disk = new Disk(this.store, folder);
    this.sites = new SiteLoader(build ? { folder, build, isUsed: useCache } : undefined);
  }

  async pass(inputs: Inputs, report: Report): Promise<Project> {
    const { roots, variant } = inputs;
    let saved = this.openCache(roots);
    const isBulk = this.isFirstPass && roots.length > 0;
    this.isFirstPass = false;
    const configUris = roots.map((root) => childUri(root, CONFIG_FILE));
    this.disk.refreshConfigFiles(roots);
    for (const uri of configUris) {
      const document = inputs.documents.get(uri);
      this.store.setInEditor(uri, document && { kind: 'config', text: document.text });
    }
    const configFiles = configUris.flatMap((uri) => this.store.get(uri) ?? []);
    if (!this.configuration.isOf(configFiles)) this.configuration = new Configuration(configFiles);
    const { config: written } = this.configuration;
    const config = variant?.plugins ? configWithPlugins(written, variant.plugins) : written;

    await withRoomFor(isBulk, async () => {
      const progress = (done: number, total: number) => report('Scanning PHP files', (SCANNED_PERCENT * done) / total);
      const walk = (settle?: (entry: DiskEntry) => void) =>
        this.disk.refresh(roots, this.configuration, inputs.touched, variant, settle);
      await (saved ? this.code.statFound(walk) : isBulk ? this.code.scanFound(walk, progress) : walk());
      this.syncDocuments(inputs.documents, configUris);
      if (saved) this.code.restore(saved);
      // The snapshot's own closures would keep it.
      saved = undefined;
      await this.code.update(this.store.takeChanged(), progress);
    });

    const installed = installedIn(this.code.shape, this.disk.shape, roots);
    const { entries: named, problems: contentProblems } = this.disk.content;
    const found = this.store.ofKind('site');
    const candidates =
      named?.flatMap(({ uri }) => this.store.get(uri) ?? []) ??
      found.filter((file) => !isBundled(file, installed, roots));
    const { site, problems } = await this.sites.load({
      candidates,
      found,
      passedOver: named ? [] : found.filter(({ uri }) => isOfOpenPlugin(uri, installed, roots)),
      configured: named !== undefined,
      config,
      prefix: candidates.some(isDump) ? prefixIn(this.disk.shape, roots) : undefined,
      report,
    });
    const layout = layoutOf(snapshotOf(this, { installed, config, options: site.options }));
    const data = siteDataOf(site, layout, this.store.ofKind('data'), this.hasBlockTheme(layout));
    report('Resolving registrations');
    const registry = await withRoomFor(isBulk, () =>
      this.code.reader.read({ layout, options: site.options, data }, (share) =>
        report('Resolving registrations', SCANNED_PERCENT + (100 - SCANNED_PERCENT) * share),
      ),
    );

    const files = new FilesSnapshot(this.store, roots, inputs.diskVersion, site);
    const parts = {
      roots,
      config,
      layout,
      registry,
      hookLogs: this.code.reader.hookLogs,
      core: coreHooksOf(this.installation, layout.core?.root, layout.core?.version),
      site,
      engine: this.engine,
      problems: [...this.configuration.problems(layout), ...contentProblems, ...this.code.problems, ...problems],
      previewUrl: inputs.previewUrl,
      withheld: variant?.absent,
      draft: this.code.reader.isDraft,
    };
    return snapshotOf(this, parts, { files, code: this.code.reader.code.guardedBy(() => files.assertCurrent()) });
  }

  /** Does the work that the last pass left as a draft, for the next to use. `signal` has to stop it before that. */
  confirm(signal: AbortSignal): Promise<void> {
    return this.code.reader.confirm(signal);
  }

  dispose(): void {
    this.code.dispose();
  }

  /** Why the configuration cannot be relied on, if so. */
  get unreadableConfig(): Project['problems'][number] | undefined {
    return this.configuration.files.find(({ unreadable }) => unreadable)?.unreadable;
  }

  saveCache(project: Project): void {
    if (!this.cache || !this.code.hasNews || this.code.size < MIN_CACHED_FILES) return;
    // Building the table runs the rule filters, whose results are then cached too.
    ruleTableOf(project);
    this.cache.save(serialize(this.code.save()));
  }

  /** Gives the saved index on the first pass alone. */
  private openCache(roots: readonly string[]): SavedIndex | undefined {
    const { cacheFolder, build } = this.installation;
    if (this.cache || !build) return undefined;
    this.cache = new CacheFile(path.join(cacheFolder, 'index'), roots.join('\n'), build);
    const bytes = this.useCache ? this.cache.load() : undefined;
    return bytes && (deserialize(bytes) as SavedIndex);
  }

  private syncDocuments(documents: Inputs['documents'], configUris: readonly string[]): void {
    for (const uri of new Set([...this.opened, ...documents.keys()])) {
      if (configUris.includes(uri)) continue;
      const document = documents.get(uri);
      const kind = document && this.kindOf(uri, document);
      this.store.setInEditor(uri, kind && { kind, text: document.text });
    }
    this.opened = [...documents.keys()];
  }

  private hasBlockTheme(layout: Layout): boolean | undefined {
    const themes = activeThemesOf(layout);
    if (themes.some(({ root }) => this.store.get(`${root}/templates/index.html`))) return true;
    return themes.length > 0 && layout.activation?.theme.absent.length === 0 ? false : undefined;
  }

  private kindOf(uri: string, { languageId }: OpenDocument): SourceFile['kind'] | undefined {
    if (isFileUri(uri)) {
      const named = this.disk.isExcluded(uri)
        ? undefined
        : (fileKindAt(uri) ?? (languageId === 'php' ? 'php' : undefined));
      return this.store.kindOnDisk(uri) ?? named;
    }
    // An old revision in a diff view must not register everything a second time.
    const kind = kindByLanguage(languageId);
    return kind === 'content' || uri.startsWith('untitled:') ? kind : undefined;
  }
}

function fileKindAt(uri: string): SourceFile['kind'] | undefined {
  const kind = kindOnDisk(parentUri(uri), nameOf(uri));
  return kind === 'stylesheet' ? undefined : kind;
}

const installedIn = derived((code: CodeShape, { themeHeaders, core }: DiskShape, roots: readonly string[]) =>
  findInstalled({ ...code, themeHeaders, core, roots }),
);

/** Read again after each walk. */
const prefixIn = derived((_shape: DiskShape, roots: readonly string[]) => tablePrefixIn(roots.flatMap(siteFolders)));

const coreHooksOf = derived(
  ({ hookDocs }: Installation, root: string | undefined, version: string | undefined) =>
    new CoreHookLoader(root && version ? { root, version } : undefined, hookDocs),
);

const described = ({ units, core, activation }: Layout) => [units, core, activation];

const layoutOf = lasting(
  (given: { installed: Holdings; config: Config; options: Options }) =>
    findLayout(given.installed, given.config, given.options),
  (last, fresh) => isDeepStrictEqual(described(last), described(fresh)),
);

const siteDataOf = derived(
  (site: Site, layout: Layout, files: readonly SourceFile[], isBlockTheme: boolean | undefined) => ({
    site,
    layout,
    files,
    isBlockTheme,
  }),
);
