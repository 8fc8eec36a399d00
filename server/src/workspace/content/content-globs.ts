import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { InputProblem } from '../../project/project';
import { type Configuration, resolvePath } from '../config/configuration';
import { type DiskEntry, statEntry } from '../disk/disk-entry';
import { withSlashes } from '../disk/globs';
import { uriOf } from '../disk/uri';

export interface NamedContent {
  /** Undefined when no root has a `content` key. */
  readonly entries?: readonly DiskEntry[];
  readonly problems: readonly InputProblem[];
}

/** Finds what `content` names. That may lie in an excluded folder, or outside the workspace. */
export function findNamedContent({ files }: Configuration): NamedContent {
  const naming = files.filter(({ data }) => data.content !== undefined);
  if (naming.length === 0) return { problems: [] };
  const entries = new Map<string, DiskEntry>();
  const problems: InputProblem[] = [];
  for (const { root, data, problemWith } of naming) {
    for (const glob of [data.content!].flat()) {
      const found = expand(root, glob).flatMap((file) => statEntry(uriOf(file), file, 'site') ?? []);
      for (const entry of found) entries.set(entry.uri, entry);
      if (found.length === 0) problems.push(problemWith('content', glob, `No file matches "${glob}".`));
    }
  }
  return { entries: [...entries.values()], problems };
}

function expand(root: string, written: string): string[] {
  // A name such as `export (1).xml` is a file before it is a pattern.
  const literal = resolvePath(root, written);
  const { base, glob } = picomatch.scan(withSlashes(written));
  if (!glob || fs.existsSync(literal)) return [literal];
  const matches = picomatch(glob, { dot: true, nocase: true });
  const folder = resolvePath(root, base);
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  return [...filesUnder(folder, '', depth)].filter((name) => matches(name)).map((name) => path.join(folder, name));
}

function* filesUnder(folder: string, prefix: string, depth: number): Generator<string> {
  let children: fs.Dirent[];
  try {
    children = fs.readdirSync(path.join(folder, prefix), { withFileTypes: true });
  } catch {
    return;
  }
  for (const child of children) {
    if (!child.isDirectory()) yield prefix + child.name;
    else if (depth > 1 && !/^(node_modules|\.git)$/.test(child.name))
      yield* filesUnder(folder, `${prefix}${child.name}/`, depth - 1);
  }
}
