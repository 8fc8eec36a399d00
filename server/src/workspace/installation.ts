import path from 'node:path';
import { userCacheFolder } from './cache-file';

/** Where the running build keeps its parts. */
export interface Installation {
  readonly engineAssets: string;
  /** The folder of the diagnostics' pages. */
  readonly diagnosticDocs: string;
  readonly cacheFolder: string;
  /** Identifies the code, which an index cache is good for alone. Without it, nothing is cached. */
  readonly build?: string;
  readonly helperScript?: string;
}

export function installationOf(dist: string, build: string): Installation {
  return {
    engineAssets: path.join(dist, 'engine'),
    diagnosticDocs: path.join(dist, '..', 'docs', 'diagnostics'),
    cacheFolder: userCacheFolder(),
    build,
    helperScript: path.join(dist, 'helper-thread.js'),
  };
}
