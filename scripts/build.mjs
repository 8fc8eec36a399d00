// Bundles the extension, the server and the webviews into dist/.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { buildEngine } from './build-engine.mjs';

const root = path.resolve(import.meta.dirname, '..');
const shared = { absWorkingDir: root, bundle: true, metafile: true, logLevel: 'warning' };
// Some packages' UMD builds hide their `require` calls from a bundler.
const forNode = { ...shared, platform: 'node', target: 'node20', mainFields: ['module', 'main'], outdir: 'dist' };

const webviews = fs
  .readdirSync(path.join(root, 'client/webviews'))
  .map((name) => `client/webviews/${name}/main.tsx`)
  .filter((entry) => fs.existsSync(path.join(root, entry)));

await Promise.all([
  esbuild.build({ ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  esbuild.build({
    ...forNode,
    entryPoints: { 'wp-signpost': 'server/src/cli/main.ts', 'scan-worker': 'server/src/workspace/scan-worker.ts' },
  }),
  esbuild.build({
    ...shared,
    entryPoints: webviews,
    outbase: 'client/webviews',
    outdir: 'dist/webviews',
    minify: true,
  }),
  buildEngine(path.join(root, 'dist/engine')),
]);
