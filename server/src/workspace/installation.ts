import path from 'node:path';
import { userCacheFolder } from './code/cache-file';
import type { HelperThread } from './threads/helper';

/** Where the running build keeps its parts. */
export interface Installation {
  readonly engineAssets: string;
  /** The folder of the diagnostics' pages. */
  readonly diagnosticDocs: string;
  /** The file with the docs of WordPress's hooks. */
  readonly hookDocs?: string;
  readonly cacheFolder: string;
  /** Identifies the code, which an index cache is good for alone. Without it, nothing is cached. */
  readonly build?: string;
  readonly helperScript?: string;
  /** One that was started ahead, for the first walk. */
  readonly readyHelper?: HelperThread;
}

export function installationOf(dist: string, build: string): Required<Omit<Installation, 'readyHelper'>> {
  return {
    engineAssets: path.join(dist, 'engine'),
    diagnosticDocs: path.join(dist, '..', 'docs', 'diagnostics'),
    hookDocs: path.join(dist, 'core-hook-docs.json'),
    cacheFolder: userCacheFolder(),
    build,
    helperScript: path.join(dist, 'helper-thread.js'),
  };
}
