import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Blueprint, MU_PLUGINS, PLUGINS, THEMES, WORDPRESS } from '../blueprint';
import { isWithin } from '../paths';
import type { Core } from './core';
import { Disk, type Entry, FOLDER, type Source, fileOf } from './disk';
import { DEVICE_FOLDERS } from './file-system';
import { WRITE_LIMIT } from './guards';
import { HostSource } from './host-source';
import { Mounts } from './mounts';
import { ZipSource } from './zip-source';

export const PLAIN_THEME = 'signpost-plain';
export const OPCODES = '/opcodes';
const EMPTY_FOLDERS = [...DEVICE_FOLDERS, OPCODES, '/tmp', PLUGINS, MU_PLUGINS, `${WORDPRESS}/wp-content/uploads`];

/** All the files that PHP can see. */
export class Files {
  private readonly mounts = new Mounts();
  readonly disk = new Disk(this.mounts, WRITE_LIMIT);
  /** PHP's compiled scripts. Unlike the disk, they are kept from one preview to the next. */
  readonly opcodes = new Disk(this.mounts);
  private readonly own: ReadonlyMap<string, Source>;
  private workspace = new Map<string, HostSource>();
  private blueprint?: Blueprint;

  constructor(
    private readonly assets: string,
    core: Core,
  ) {
    this.own = new Map<string, Source>([
      ['/signpost', new HostSource(path.join(assets, 'php'))],
      ['/sqlite', new ZipSource(fs.readFileSync(path.join(assets, 'sqlite.zip')), 'db.copy')],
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
    this.blueprint = next;
    const changed = Object.keys({ ...last?.texts, ...next.texts }).filter(
      (file) => last?.texts[file] !== next.texts[file],
    );
    if (!isDeepStrictEqual([last?.mounts, last?.links], [next.mounts, next.links])) {
      changed.push(...this.workspace.keys());
      const hosts = next.mounts.map(({ host }) => host);
      this.workspace = new Map(next.mounts.map(({ path: at, host }) => [at, new HostSource(host, hosts)]));
    } else if (last?.diskVersion !== next.diskVersion) {
      for (const [at, source] of this.workspace) {
        const files = source.refresh().map((inner) => (inner === '/' ? at : at + inner));
        changed.push(...files.filter((file) => !(file in next.texts)));
      }
    }
    this.arrange();
    this.forgetOpcodes(changed);
    return changed;
  }

  private arrange(): void {
    const { links = {}, texts = {}, theme } = this.blueprint ?? {};
    const sources = new Map([...this.own, ...this.workspace]);
    // A child theme cannot load without a parent.
    for (const name of [PLAIN_THEME, ...(theme ? [theme.template] : [])]) {
      const at = `${THEMES}/${name}`;
      if (!sources.has(at)) sources.set(at, new HostSource(path.join(this.assets, 'php/theme')));
    }
    const entries = new Map<string, Entry>([
      ...EMPTY_FOLDERS.map((folder) => [folder, FOLDER] as const),
      ...Object.entries(links).map(([at, target]) => [at, { kind: 'link', target }] as const),
      ...Object.entries(texts).map(([at, text]) => [at, fileOf(Buffer.from(text))] as const),
      [`${WORDPRESS}/wp-config.php`, fileOf(Buffer.from('<?php'))],
      [`${WORDPRESS}/wp-content/db.php`, fileOf(Buffer.from("<?php require '/signpost/database.php';"))],
    ]);
    this.mounts.arrange(sources, entries);
  }

  /** PHP compares times in whole seconds, which edits can beat. */
  private forgetOpcodes(changed: readonly string[]): void {
    if (changed.length === 0) return;
    for (const [compiled] of this.opcodes.changedFiles()) {
      const source = compiled.replace(/^\/[^/]+\/[^/]+|\.bin$/g, '');
      if (changed.some((file) => isWithin(source, file))) this.opcodes.set(compiled, undefined);
    }
  }
}
