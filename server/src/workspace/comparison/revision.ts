// The workspace's files as a git commit has them, told by how they differ from the disk.
import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../../base/is-within';
import { UserError } from '../../base/user-error';
import type { Project } from '../../project/project';
import { CONTENT_FORMATS } from '../../site/formats';
import { decodeText } from '../../text/decode';
import { withLineFeeds } from '../../text/line-ends';
import { CONFIG_FILE } from '../disk/file-kinds';
import { MAX_SOURCE_BYTES, readSource } from '../disk/read-source';
import { nameOf, parentUri, pathOf, uriOf } from '../disk/uri';
import { kindOnDisk } from '../disk/walk';
import { commitOf, contentsOf, differencesFrom, isInRepository, whyNoCommit } from './git';

/** A folder under git, with the commit to compare it with. */
export interface Checkout {
  readonly uri: string;
  readonly commit: string;
}

export interface Revision {
  /** The files that the commit has otherwise, or has and the disk lacks. */
  readonly texts: ReadonlyMap<string, string>;
  /** The files and folders that it lacks. */
  readonly absent: readonly string[];
}

/** The roots, or where a root is a site that is not under git as a whole, those of its parts that are. */
export async function checkoutsOf({ roots, layout }: Project, ref: string): Promise<Checkout[]> {
  const folders: string[] = [];
  const parts = layout.units.flatMap(({ root }) => [parentUri(parentUri(root)), parentUri(root), root]);
  for (const root of roots) {
    if (await isInRepository(pathOf(root))) folders.push(root);
    else
      folders.push(...new Set(parts.filter((part) => isWithin(part, root) && fs.existsSync(`${pathOf(part)}/.git`))));
  }
  if (folders.length === 0)
    throw new UserError('There is nothing to compare with: no code here is in a git repository.');
  const outermost = folders.filter((uri) => !folders.some((other) => other !== uri && isWithin(uri, other)));
  const named = await Promise.all(outermost.map((uri) => commitOf(pathOf(uri), ref)));
  if (!named.some(Boolean)) throw new UserError(await whyNoCommit(pathOf(outermost[0]!), ref));
  const checkouts: Checkout[] = [];
  for (const [at, uri] of outermost.entries()) {
    // Of several repositories, a branch may be in one alone.
    const commit = named[at] ?? (await commitOf(pathOf(uri), 'HEAD'));
    if (commit) checkouts.push({ uri, commit });
  }
  return checkouts;
}

/** `matters` tells the files that are indexed from those in `node_modules` and the like. */
export async function revisionOf(
  project: Project,
  checkouts: readonly Checkout[],
  matters: (uri: string) => boolean,
): Promise<Revision> {
  const texts = new Map<string, string>();
  const absent: string[] = [];
  // These say which site it is. Without them the commit would be compared as another one.
  const describesSite = (uri: string) => nameOf(uri) === CONFIG_FILE || project.files.get(uri)?.kind === 'site';

  async function gather({ uri: root, commit }: Checkout): Promise<void> {
    const folder = pathOf(root);
    const files: { uri: string; id: string }[] = [];
    for (const difference of await differencesFrom(folder, commit)) {
      const uri = uriOf(path.join(folder, difference.path));
      if (!matters(uri)) continue;
      if (difference.was === 'absent') {
        if (!describesSite(uri) && (isIndexed(uri) || isCheckedOut(uri))) absent.push(uri);
      } else if (difference.was === 'submodule') {
        if (isCheckedOut(uri)) await gather(await submoduleAt(uri, difference.id));
      } else if (isIndexed(uri) && !CONTENT_FORMATS.dump.fileName.test(nameOf(uri))) files.push({ uri, ...difference });
    }
    const contents = await contentsOf(
      folder,
      files.map(({ id }) => id),
    );
    for (const [at, { uri }] of files.entries()) {
      const bytes = contents[at]!;
      const text = bytes.length > MAX_SOURCE_BYTES ? undefined : decodeText(bytes);
      const onDisk = readSource({ path: pathOf(uri), size: bytes.length });
      if (text !== undefined && (onDisk.skipped || withLineFeeds(onDisk.text) !== withLineFeeds(text)))
        texts.set(uri, text);
    }
  }

  for (const checkout of checkouts) await gather(checkout);
  return { texts, absent };
}

const isIndexed = (uri: string) => nameOf(uri) === CONFIG_FILE || kindOnDisk(parentUri(uri), nameOf(uri)) !== undefined;
const isCheckedOut = (uri: string) => fs.existsSync(path.join(pathOf(uri), '.git'));

async function submoduleAt(uri: string, commit: string): Promise<Checkout> {
  if (!(await commitOf(pathOf(uri), commit))) throw new UserError(await whyNoCommit(pathOf(uri), commit));
  return { uri, commit };
}
