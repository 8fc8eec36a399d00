#!/usr/bin/env node
// The executable. It loads the server's bundle with the bytecode of an earlier start, which spares compiling it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { CacheFile } from '../workspace/code/cache-file';
import { installationOf } from '../workspace/installation';
import { HelperThread, MAX_THREADS } from '../workspace/threads/helper';
import type * as Server from './main';

const filename = path.join(__dirname, 'server.js');
const source = fs.readFileSync(filename);
const build = createHash('sha1').update(process.versions.v8).update(source).digest('hex');
const installation = installationOf(__dirname, build);

// It starts on a core that is idle while the bundle loads, and is ready when the first files are found.
const readyHelper =
  process.argv[2] === 'lsp' && MAX_THREADS > 0 ? new HelperThread(installation.helperScript) : undefined;

const cache = new CacheFile(path.join(installation.cacheFolder, 'code'), process.execPath + filename, build);

const cachedData = cache.load();
// The build keeps the bundle to ASCII. A function in parentheses is parsed once, and any other twice.
const script = new Script(`(function (module, require) {${source.toString('latin1')}\n})`, { filename, cachedData });
const server = { exports: {} as typeof Server };
script.runInThisContext()(server, require);
try {
  // V8 takes bytecode only under the flags that it was made with, so this comes before `main` changes them.
  if (!cachedData || script.cachedDataRejected) cache.save(script.createCachedData());
} catch {
  // Without a cache folder, every start is a first one.
}
server.exports.main({ ...installation, readyHelper });
