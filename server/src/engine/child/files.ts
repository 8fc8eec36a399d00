import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isWithin } from '../../base/is-within';
import { type Blueprint, MU_PLUGINS, PLUGINS, THEMES, WORDPRESS, WP_CONTENT } from '../blueprint';
import type { Core } from './core';
import { Disk, type Entry, FOLDER, type Source, fileOf } from './disk';
import { DEVICE_FOLDERS } from './file-system';
import { WRITE_LIMIT } from './guards';
import { HostSource, boundsOf } from './host-source';
import { Mounts } from './mounts';
import { sqliteDriver } from './sqlite-driver';

export const PLAIN_THEME = 'signpost-plain';
const OPCODES = '/opcodes';
const EMPTY_FOLDERS = [...DEVICE_FOLDERS, OPCODES, '/tmp', PLUGINS, MU_PLUGINS, `${WP_CONTENT}/uploads`];

export function isCompiled(file: string): boolean {
  return file.startsWith(`${OPCODES}/`);
}

export function sourceOfCompiled(compiled: string): string {
  return compiled.replace(/^\/[^/]+\/[^/]+|\.bin$/g, '');
}

/** All the files that PHP can see. */
export class Files {
  readonly mounts = new Mounts();
  readonly disk = new Disk(this.mounts, WRITE_LIMIT);
  /** PHP's compiled scripts. Unlike the disk, they are kept from one preview to the next. */
  readonly opcodes = new Disk(this.mounts);
  /** How many scripts PHP has compiled. */
  compilations = 0;
  private readonly own: ReadonlyMap<string, Source>;
  private workspace = new Map<string, HostSource>();
  private blueprint?: Blueprint;
  /** The open documents that differ from the disk. */
  private edits: Blueprint['texts'] = {};

  constructor(
    private readonly assets: string,
    core: Core,
  ) {
    this.own = new Map<string, Source>([
      ['/signpost', new HostSource(path.join(assets, 'php'))],
      ['/sqlite', sqliteDriver(fs.readFileSync(path.join(assets, 'sqlite.zip')))],
      [WORDPRESS, core],
    ]);
    this.arrange();
  }

  diskOf(file: string): Disk {
    return isWithin(file, OPCODES) ? this.opcodes : this.disk;
  }

  /** Returns the paths that PHP may have read and that are different now. */
  update(next: Blueprint): string[] {
    const last = this.blueprint;
    if (isDeepStrictEqual(last, next)) return [];
    this.blueprint = next;
    const onDisk = this.refreshWorkspace(last, next);
    const lastEdits = this.edits;
    this.edits = Object.fromEntries(Object.entries(next.texts).filter(([file, text]) => !this.isSaved(file, text)));
    const edited = Object.keys({ ...lastEdits, ...this.edits }).filter((file) => lastEdits[file] !== this.edits[file]);
    const changed = [...onDisk.filter((file) => !(file in this.edits)), ...edited];
    this.arrange();
    this.forgetOpcodes(changed);
    return changed.filter((file) => this.mounts.asked.has(file));
  }

  private refreshWorkspace(last: Blueprint | undefined, next: Blueprint): string[] {
    const { mounts, links, hostHidden, diskVersion } = next;
    const known = [...this.workspace];
    if (!isDeepStrictEqual([last?.mounts, last?.links, last?.hostHidden], [mounts, links, hostHidden])) {
      const allowed = mounts.filter(({ confined }) => !confined).map(({ host }) => host);
      const bounds = boundsOf(allowed, hostHidden);
      this.workspace = new Map(mounts.map(({ path: at, host }) => [at, new HostSource(host, bounds)]));
      return known.map(([at]) => at);
    }
    if (last?.diskVersion === diskVersion) return [];
    return known.flatMap(([at, source]) => source.refresh().map((inner) => (inner === '/' ? at : at + inner)));
  }

  private isSaved(file: string, text: string): boolean {
    return [...this.workspace].some(([at, source]) => {
      const saved = isWithin(file, at) ? source.get(file.slice(at.length) || '/') : undefined;
      return saved?.kind === 'file' && Buffer.from(text).equals(saved.read());
    });
  }

  private arrange(): void {
    const { links = {}, theme } = this.blueprint ?? {};
    const sources = new Map([...this.own, ...this.workspace]);
    // A child theme cannot load without a parent.
    for (const name of [PLAIN_THEME, ...(theme ? [theme.template] : [])]) {
      const at = `${THEMES}/${name}`;
      if (!sources.has(at)) sources.set(at, new HostSource(path.join(this.assets, 'php/theme')));
    }
    const entries = new Map<string, Entry>([
      ...EMPTY_FOLDERS.map((folder) => [folder, FOLDER] as const),
      ...Object.entries(links).map(([at, target]) => [at, { kind: 'link', target }] as const),
      ...Object.entries(this.edits).map(([at, text]) => [at, editedFile(text)] as const),
      [`${WORDPRESS}/wp-config.php`, fileOf(Buffer.from('<?php'))],
      [`${WP_CONTENT}/db.php`, fileOf(Buffer.from("<?php require '/signpost/database.php';"))],
    ]);
    this.mounts.arrange(sources, entries);
  }

  /** PHP compares times in whole seconds, which edits can beat. */
  private forgetOpcodes(changed: readonly string[]): void {
    if (changed.length === 0) return;
    for (const compiled of this.opcodes.changedPaths().filter((file) => file.endsWith('.bin'))) {
      if (changed.some((file) => isWithin(sourceOfCompiled(compiled), file))) this.opcodes.set(compiled, undefined);
    }
  }
}

function editedFile(text: string): Entry {
  return { ...fileOf(Buffer.from(text)), stamp: createHash('sha1').update(text).digest('hex') };
}
