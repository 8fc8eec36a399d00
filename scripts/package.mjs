// Packs the built extension as a .vsix.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from './shell.mjs';

const MAX_MEGABYTES = 25;

export async function packageExtension() {
  const packagePath = path.join(ROOT, 'wp-signpost.vsix');
  // Everything is bundled, and the README's pictures and links are in the package itself.
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const megabytes = fs.statSync(packagePath).size / 1e6;
  if (megabytes >= MAX_MEGABYTES)
    throw new Error(`The .vsix has ${megabytes.toFixed(1)} MB, and must stay under ${MAX_MEGABYTES}.`);
  return packagePath;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await packageExtension();
