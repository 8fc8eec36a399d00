import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/user-error';
import type { ChildOptions } from '../messages';
import { readArchive, writeArchive } from './archive';
import type { Core } from './core';
import { type DiskState, EMPTY_DISK } from './disk';
import { sourceOfCompiled } from './files';
import { type Report, isWorkspaceFile } from './report';
import type { Server } from './server';

export const INSTALL_URL = 'http://localhost/';

/** The build installs the bundled core ahead of time. Another is installed once and kept in the cache. */
function archiveOf(core: Core, { assets, cacheFolder }: ChildOptions): string {
  if (core.host === path.join(assets, 'wordpress.zip')) return path.join(assets, 'installed.gz');
  const key = createHash('sha256')
    .update(fs.readFileSync(path.join(assets, 'build-id')))
    .update(core.host);
  return path.join(cacheFolder, 'engine', `wordpress-${core.version}-${key.digest('hex').slice(0, 16)}.gz`);
}

/** A disk with an empty site's database. Core's compiled scripts are stored with it. */
export function install(server: Server, options: ChildOptions): DiskState {
  const { files, core } = server;
  const archive = archiveOf(core, options);
  const stored = readArchive(archive);
  if (stored) {
    files.disk.restore(EMPTY_DISK);
    for (const [file, bytes] of stored.files) {
      if (!files.diskOf(file).get(file)) files.diskOf(file).writeFile(file, bytes);
    }
    return files.disk.snapshot();
  }
  const launch = {
    doing: `Installing WordPress ${core.version}`,
    visit: { url: INSTALL_URL },
    seconds: options.limits.loadSeconds,
  };
  const what = `WordPress ${core.version} could not be installed`;
  check(server.launch({ ...launch, script: 'install.php', disk: EMPTY_DISK }), what);
  const database = files.disk.changedFiles();
  const disk = files.disk.snapshot();
  const compiled = files.opcodes.changedFiles().filter(([file]) => !isWorkspaceFile(sourceOfCompiled(file)));
  writeArchive(archive, { files: [...database, ...compiled], facts: undefined });
  return disk;
}

export function check({ ending, failure, output }: Report, what: string): void {
  if (ending === 'finished') return;
  const printed = output.replace(/<style[^]*?<\/style>|<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  throw new UserError(`${what}: ${failure?.message ?? printed.trim().slice(0, 300)}`);
}
