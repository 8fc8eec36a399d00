// JavaScript is not indexed. It is listed and read only when a block is known from nowhere else.
import fs from 'node:fs';
import { attempt } from '../../base/attempt';
import type { Script } from '../../project/project';
import { versionAt } from '../disk/disk-entry';
import { childUri, pathOf } from '../disk/uri';

const SCRIPT = /\.(?:[cm]?js|jsx|tsx?)$/;
const NEVER_SEARCHED = /^(?:node_modules|\..*)$/;
const MAX_SCRIPT_BYTES = 30_000_000;

type Stamped = Script & { readonly stamp: string };

export class Scripts {
  private readonly folders = new Map<string, { readonly version: number; readonly scripts: readonly Stamped[] }>();

  /** A script that has not changed is the same object as last time. */
  under(folder: string, diskVersion: number): readonly Script[] {
    const last = this.folders.get(folder);
    if (last?.version === diskVersion) return last.scripts;
    const known = new Map(last?.scripts.map((script) => [script.uri, script]));
    const scripts = urisUnder(folder).flatMap((uri) => {
      const { stamp, size = Infinity } = versionAt(pathOf(uri)) ?? {};
      if (stamp === undefined || size > MAX_SCRIPT_BYTES) return [];
      const read = () => attempt(() => fs.readFileSync(pathOf(uri), 'latin1')) ?? '';
      return known.get(uri)?.stamp === stamp ? known.get(uri)! : { uri, stamp, read };
    });
    this.folders.set(folder, { version: diskVersion, scripts });
    return scripts;
  }
}

function urisUnder(folder: string): string[] {
  const entries = attempt(() => fs.readdirSync(pathOf(folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (entry.isDirectory()) return NEVER_SEARCHED.test(name) ? [] : urisUnder(childUri(folder, name));
    return SCRIPT.test(name) ? [childUri(folder, name)] : [];
  });
}
