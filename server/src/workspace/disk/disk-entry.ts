import fs from 'node:fs';
import { attempt } from '../../base/attempt';
import type { FileKind } from '../../project/project';
import { pathOf } from './uri';

/** Tells one state of a file from another. */
export interface Version {
  readonly size: number;
  readonly stamp: string;
}

/** A prime, below which a number is quick to write out. */
const STAMP_MODULUS = 1_073_741_789;

export function versionOf({ size, mtimeMs, ctimeMs }: fs.Stats): Version {
  const shortened = (milliseconds: number) => (Math.round(milliseconds * 1000) % STAMP_MODULUS) | 0;
  // The change time catches a tool that restores the modification time, and a change of permissions.
  return { size, stamp: [size, shortened(mtimeMs), shortened(ctimeMs)].join(':') };
}

/** Undefined when it is gone, or is no regular file. */
export function versionAt(path: string): Version | undefined {
  const stats = attempt(() => fs.statSync(path));
  return stats?.isFile() ? versionOf(stats) : undefined;
}

/** One version of a file on disk. There are tens of thousands, so it keeps no more than it must. */
export class DiskEntry implements Version {
  size = 0;
  stamp = '';

  constructor(
    readonly uri: string,
    /** A stylesheet matters only for its theme header. */
    readonly kind: FileKind | 'stylesheet',
  ) {}

  get path(): string {
    return pathOf(this.uri);
  }

  /** The first version that it is given stays. */
  settle({ size, stamp }: Version): this {
    if (!this.stamp) [this.size, this.stamp] = [size, stamp];
    return this;
  }
}

export function statEntry(uri: string, file: string, kind: DiskEntry['kind']): DiskEntry | undefined {
  const version = versionAt(file);
  return version && new DiskEntry(uri, kind).settle(version);
}
