import picomatch from 'picomatch';

/** Tests paths that are relative to a root. `build` and `build/` both mean the folder with all that is in it. */
export function matcherOf(globs: readonly string[]): ((path: string) => boolean) | undefined {
  const patterns = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).filter(Boolean);
  if (patterns.length === 0) return undefined;
  return picomatch([...patterns, ...patterns.map((glob) => `${glob}/**`)], { dot: true });
}
