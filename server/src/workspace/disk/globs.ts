import { sep } from 'node:path';
import picomatch from 'picomatch';

/** On Windows a backslash parts folders, and escapes nothing. */
export function withSlashes(glob: string): string {
  return glob.replaceAll(sep, '/');
}

/** Tests paths that are relative to a root. `build` and `build/` both mean the folder with all that is in it. */
export function matcherOf(globs: readonly string[]): ((path: string) => boolean) | undefined {
  const patterns = globs.map((glob) => withSlashes(glob).replace(/^\.?\/|\/$/g, '')).filter(Boolean);
  if (patterns.length === 0) return undefined;
  return picomatch([...patterns, ...patterns.map((glob) => `${glob}/**`)], { dot: true });
}
