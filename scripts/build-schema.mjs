import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { ROOT } from './shell.mjs';

/** Writes the JSON schema of signpost.json from the server's own definition and its catalogue. */
export async function writeConfigSchema(file) {
  const outfile = path.join(ROOT, 'dist/.build/config-json-schema.js');
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: ['server/src/workspace/config/config-json-schema.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    logLevel: 'warning',
  });
  fs.writeFileSync(file, JSON.stringify(createRequire(import.meta.url)(outfile).configJsonSchema(), null, 2));
}
