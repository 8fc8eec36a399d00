import { isDeepStrictEqual } from 'node:util';
import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import { UserError } from '../../base/user-error';
import type { Sides } from '../../project/changes/sides';
import type { Project } from '../../project/project';
import type { Comparison } from '../../protocol';
import { pluginFile } from '../../registry/unit';
import { nearest } from '../../text/nearest';
import { versionAt } from '../disk/disk-entry';
import { isFileUri, nameOf, relativePath, pathOf } from '../disk/uri';
import type { OpenDocument } from '../indexer';
import { namesOfPlugin } from '../layout/activation';
import { withRoomFor } from '../threads/v8-tuning';
import type { Workspace } from '../workspace';
import { isIgnored } from './git';
import { type Checkout, checkoutsOf, type Revision, revisionOf } from './revision';
import { readUrlFile } from './url-file';
import type { Variant } from './variant';

/** The other side takes as much memory as the workspace. */
const IDLE_MS = 3 * 60_000;
const NO_URLS: readonly string[] = [];

/** Keeps a second workspace as the other side of a comparison. Nothing is checked out: old files are its documents. */
export class Comparer {
  private other?: Workspace;
  private turn: Promise<unknown> = Promise.resolve();
  private idle?: NodeJS.Timeout;
  private revision?: { readonly key: string; readonly value: Revision };
  private variant?: Variant;
  private readonly urlsIn = derived((_comparer: Comparer, file: string, _stamp: string | undefined) =>
    readUrlFile(file),
  );

  constructor(private readonly workspace: Workspace) {}

  /** Comparisons take turns, since each sets up the other side in its own way. */
  compare<Result>(comparison: Comparison, use: (sides: Sides) => Promise<Result>): Promise<Result> {
    const result = this.turn.then(async () => {
      clearTimeout(this.idle);
      try {
        const sides = await this.sidesOf(comparison);
        return await withRoomFor(true, () => use(sides));
      } finally {
        this.idle = setTimeout(() => void this.dispose(), IDLE_MS).unref();
      }
    });
    this.turn = result.catch(() => undefined);
    return result;
  }

  async dispose(): Promise<void> {
    clearTimeout(this.idle);
    const { other } = this;
    this.other = this.revision = this.variant = undefined;
    await other?.dispose();
  }

  private async sidesOf({ ref = 'HEAD', without, urlsFrom }: Comparison): Promise<Sides> {
    const givenUrls = urlsFrom ? await this.urlsIn(this, urlsFrom, versionAt(urlsFrom)?.stamp) : NO_URLS;
    const project = await this.workspace.current();
    const sides = without === undefined ? await this.since(project, ref) : await this.lacking(project, without);
    return { ...sides, givenUrls };
  }

  private async since(after: Project, ref: string): Promise<Omit<Sides, 'givenUrls'>> {
    const checkouts = await checkoutsOf(after, ref);
    const key = JSON.stringify([checkouts, after.files.diskVersion]);
    if (this.revision?.key !== key)
      this.revision = { key, value: await revisionOf(after, checkouts, (uri) => this.workspace.concerns(uri)) };
    const { texts, absent } = this.revision.value;
    const { shared, unsaved } = await this.sortDocuments(after, checkouts);
    const changedFiles = [...new Set([...texts.keys(), ...absent, ...unsaved])];
    const short = checkouts[0]!.commit.slice(0, 7);
    const against = checkouts.length > 1 || ref.startsWith(short) ? ref : `${ref} (${short})`;
    if (changedFiles.length === 0) return { before: after, after, against, changedFiles };

    const stylesheets = new Map([...texts].filter(([uri]) => nameOf(uri) === 'style.css'));
    for (const [uri, text] of texts) if (!stylesheets.has(uri)) shared.set(uri, { languageId: '', text });
    return { before: await this.otherWith({ absent, stylesheets }, shared), after, against, changedFiles };
  }

  /** Edits that are not saved belong to the change, unless git has no history of their file. */
  private async sortDocuments({ files }: Project, checkouts: readonly Checkout[]) {
    const shared = new Map<string, OpenDocument>();
    const unsaved: string[] = [];
    for (const [uri, document] of this.workspace.openDocuments) {
      const file = files.get(uri);
      if (!file || (isFileUri(uri) ? file.stamp === versionAt(pathOf(uri))?.stamp : file.kind !== 'php')) continue;
      const holder = checkouts.find((checkout) => isWithin(uri, checkout.uri));
      const isShared = holder ? await isIgnored(pathOf(holder.uri), relativePath(uri, holder.uri)) : isFileUri(uri);
      if (isShared) shared.set(uri, document);
      else unsaved.push(uri);
    }
    return { shared, unsaved };
  }

  private async lacking(before: Project, name: string): Promise<Omit<Sides, 'givenUrls'>> {
    const { units, activation } = before.layout;
    const active = units.filter((unit) => unit.kind === 'plugin' && unit.active);
    const plugin = active.find((unit) => namesOfPlugin(unit).includes(name));
    if (!plugin) {
      const meant = nearest(
        name,
        active.map(({ slug }) => slug),
      );
      throw new UserError(`No plugin "${name}" is active here.${meant ? ` Did you mean "${meant}"?` : ''}`);
    }
    const present = active.flatMap((unit) =>
      unit === plugin ? [] : unit.entries.map((entry) => pluginFile(unit, entry)),
    );
    const plugins = { present, lacking: activation?.plugins.absent ?? [] };
    const after = await this.otherWith({ absent: [], stylesheets: new Map(), plugins }, this.workspace.openDocuments);
    return { before, after, against: `the site with ${plugin.name}`, changedFiles: [], deactivated: plugin };
  }

  private otherWith(variant: Variant, documents: ReadonlyMap<string, OpenDocument>): Promise<Project> {
    const other = (this.other ??= this.workspace.fork());
    if (!isDeepStrictEqual(variant, this.variant)) other.setVariant((this.variant = variant));
    for (const uri of new Set([...other.openDocuments.keys(), ...documents.keys()]))
      if (other.openDocuments.get(uri)?.text !== documents.get(uri)?.text) other.setDocument(uri, documents.get(uri));
    return other.current();
  }
}
