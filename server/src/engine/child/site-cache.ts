import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/attempt';
import type { ChildOptions } from '../messages';
import { type Archive, readArchive, writeArchive } from './archive';
import type { Filled } from './content';
import type { Core } from './core';
import { EMPTY_DISK, FOLDER } from './disk';
import { type Files, sourceOfCompiled } from './files';
import type { Stamps } from './mounts';

/** Fewer scripts than this compile faster than all of them are written. */
const WORTH_STORING = 200;
const UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

/** A dump once it is loaded, and a site once its plugins are activated. */
type Stage = 'dump' | 'activated';

interface StageFacts<Rest> {
  readonly key: string;
  /** All that PHP had looked at. */
  readonly sources: Stamps;
  readonly folders: readonly string[];
  readonly removed: readonly string[];
  readonly rest: Rest;
}

/**
 * What one workspace's engine keeps for its next start. Nothing is taken from it unless the files that it came from
 * are as they were, so a start from the cache gives the answers of a start without one.
 */
export class SiteCache {
  private readonly folder: string;
  private readonly build: string;
  private storedAt = 0;

  constructor(
    private readonly files: Files,
    core: Core,
    workspace: string,
    { assets, cacheFolder }: ChildOptions,
  ) {
    const { size, mtimeMs } = fs.statSync(path.join(assets, 'child.js'));
    this.build = digestOf([size, mtimeMs, core.host, core.version]);
    this.folder = path.join(cacheFolder, 'engine', 'sites', digestOf(workspace).slice(0, 16));
  }

  /** `inputs` is all that the stage depends on besides files. */
  restore<Kept extends Filled>(stage: Stage, inputs: unknown): Kept | undefined {
    const { disk, mounts } = this.files;
    const archive = readArchive<StageFacts<Omit<Kept, 'disk'>>>(path.join(this.folder, stage));
    if (archive?.facts.key !== digestOf([this.build, inputs])) return undefined;
    const { sources, folders, removed, rest } = archive.facts;
    if (!mounts.areAsStamped(sources)) return undefined;
    disk.restore(EMPTY_DISK);
    for (const folder of folders) disk.set(folder, FOLDER);
    for (const file of removed) disk.set(file, undefined);
    for (const [file, bytes] of archive.files) disk.writeFile(file, bytes);
    return { ...rest, disk: disk.snapshot() } as Kept;
  }

  store(stage: Stage, inputs: unknown, { disk: state, ...rest }: Filled): void {
    const { disk, mounts } = this.files;
    const changes = [...state.changes];
    if (changes.some(([, entry]) => entry?.kind === 'link')) return;
    const pathsOf = (kind?: string) => changes.filter(([, entry]) => entry?.kind === kind).map(([at]) => at);
    disk.restore(state);
    const key = digestOf([this.build, inputs]);
    // None of the workspace's code has a part in loading a dump.
    const sources = stage === 'dump' ? {} : mounts.stamps();
    const facts = { key, sources, folders: pathsOf('folder'), removed: pathsOf(undefined), rest };
    this.write<StageFacts<object>>(stage, { files: disk.changedFiles(), facts });
  }

  restoreOpcodes(): void {
    const { opcodes, mounts } = this.files;
    const archive = readArchive<{ build: string; stamps: string[] }>(path.join(this.folder, 'opcodes'));
    if (archive?.facts.build !== this.build) return;
    for (const [index, [compiled, bytes]] of archive.files.entries()) {
      if (mounts.stampOf(sourceOfCompiled(compiled)) === archive.facts.stamps[index])
        opcodes.writeFile(compiled, bytes);
    }
    attempt(() => fs.utimesSync(this.folder, new Date(), new Date()));
  }

  storeOpcodes(): void {
    const { opcodes, mounts, compilations } = this.files;
    if (compilations - this.storedAt < WORTH_STORING) return;
    this.storedAt = compilations;
    const files = opcodes.changedFiles().filter(([compiled]) => mounts.get(sourceOfCompiled(compiled)));
    const stamps = files.map(([compiled]) => mounts.stampOf(sourceOfCompiled(compiled)));
    this.write('opcodes', { files, facts: { build: this.build, stamps } });
  }

  private write<Facts>(name: string, archive: Archive<Facts>): void {
    writeArchive(path.join(this.folder, name), archive);
    const sites = path.dirname(this.folder);
    attempt(() => {
      for (const site of fs.readdirSync(sites).map((other) => path.join(sites, other))) {
        if (fs.statSync(site).mtimeMs < Date.now() - UNUSED_MS) fs.rmSync(site, { recursive: true });
      }
    });
  }
}

function digestOf(data: unknown): string {
  return createHash('sha1').update(JSON.stringify(data)).digest('hex');
}
