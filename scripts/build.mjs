// Bundles the extension, the server and the webviews into dist/, with all that they need at run time.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { buildEngine } from './build-engine.mjs';
import { DEFERRED_ENTRIES, loadingWhenUsed } from './build-deferred.mjs';
import { writeHookDocs } from './build-hook-docs.mjs';
import { writeNotices } from './build-notices.mjs';
import { writeConfigSchema } from './build-schema.mjs';
import { ROOT } from './shell.mjs';

const dist = path.join(ROOT, 'dist');
const shared = { absWorkingDir: ROOT, bundle: true, metafile: true, logLevel: 'warning' };
// Some packages' UMD builds hide their `require` calls from a bundler.
const forNode = { ...shared, platform: 'node', target: 'node20', mainFields: ['module', 'main'], outdir: dist };

const webviews = fs
  .readdirSync(path.join(ROOT, 'client/webviews'))
  .map((name) => `client/webviews/${name}/main.tsx`)
  .filter((entry) => fs.existsSync(path.join(ROOT, entry)));
const serverEntries = {
  'wp-signpost': 'server/src/cli/launcher.ts',
  server: 'server/src/cli/main.ts',
  'helper-thread': 'server/src/workspace/threads/helper-thread.ts',
};

/** Every start parses the bundles, and `minifySyntax` inlines constants too. Names stay, for stack traces. */
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

const [engine, ...bundles] = await Promise.all([
  buildEngine(path.join(dist, 'engine')),
  esbuild.build({ ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  esbuild.build({ ...forNode, ...compact, entryPoints: serverEntries, plugins: [loadingWhenUsed] }),
  esbuild.build({ ...forNode, ...compact, entryPoints: DEFERRED_ENTRIES }),
  esbuild.build({
    ...shared,
    entryPoints: webviews,
    outbase: 'client/webviews',
    outdir: 'dist/webviews',
    minify: true,
  }),
]);
// ASCII source needs no decoding and half the memory. esbuild escapes all but regular expressions and comments.
const server = path.join(dist, 'server.js');
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
fs.writeFileSync(server, fs.readFileSync(server, 'utf8').replace(/[\x80-\uffff]/g, escape));
await writeConfigSchema(path.join(dist, 'signpost.schema.json'));
writeHookDocs(path.join(dist, 'core-hook-docs.json'));
writeNotices(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), [...engine, ...bundles.map(({ metafile }) => metafile)]);
