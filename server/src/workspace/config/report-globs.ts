import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { matcherOf, withSlashes } from '../disk/globs';

const isException = (glob: string) => glob.startsWith('!');

/** The `report` key as a test of paths from its root. A glob after `!` takes files out; with only those, the rest is in. */
export function reportedBy(globs: readonly string[]): (file: string) => boolean {
  const takes = matcherOf(globs.filter((glob) => !isException(glob)));
  const drops = matcherOf(globs.filter(isException).map((glob) => glob.slice(1)));
  return (file) => (takes?.(file) ?? true) && !drops?.(file);
}

/** Those whose fixed start is not on disk. Such a slip would let CI pass with nothing checked. */
export function globsInVain(folder: string, globs: readonly string[]): string[] {
  return globs.filter(
    (glob) => !isException(glob) && !fs.existsSync(path.join(folder, picomatch.scan(withSlashes(glob)).base)),
  );
}
