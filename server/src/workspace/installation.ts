import fs from 'node:fs';
import path from 'node:path';
import { userCacheFolder } from './index-cache';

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

/** `bundle` is the built server's own file. */
export function installationOf(bundle: string): Installation {
  const dist = path.dirname(bundle);
  const { size, mtimeMs } = fs.statSync(bundle);
  return {
    engineAssets: path.join(dist, 'engine'),
    diagnosticDocs: path.join(dist, '..', 'docs', 'diagnostics'),
    cacheFolder: userCacheFolder(),
    build: `${process.versions.v8}:${size}:${mtimeMs}`,
    helperScript: path.join(dist, 'helper-thread.js'),
  };
}
