// Packs the extension as a .vsix. Run by itself, it first installs and builds, and packs the command line too.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { extensionPage, webAddressOf } from './extension-page.mjs';
import { installAndBuild, ROOT, run } from './shell.mjs';

const MAX_MEGABYTES = 25;

export async function packageExtension() {
  const { createVSIX, listFiles, PackageManager } = await import('@vscode/vsce');
  const packagePath = path.join(ROOT, 'wp-signpost.vsix');
  const staged = fs.mkdtempSync(path.join(os.tmpdir(), 'signpost-vsix-'));
  try {
    stage(await listFiles({ cwd: ROOT, packageManager: PackageManager.None }), staged);
    // Everything is bundled, and the README's links are already what they should be.
    await createVSIX({
      cwd: staged,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    fs.rmSync(staged, { recursive: true, force: true });
  }
  const megabytes = fs.statSync(packagePath).size / 1e6;
  if (megabytes >= MAX_MEGABYTES)
    throw new Error(`The .vsix has ${megabytes.toFixed(1)} MB, and must stay under ${MAX_MEGABYTES}.`);
  return packagePath;
}

/** A copy of what ships, since the manifest and the README differ from the checkout's. */
function stage(files, folder) {
  for (const file of ['.vscodeignore', ...files]) fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const declared = manifest.repository?.url ?? manifest.repository;
  const address = webAddressOf(declared ?? origin());
  if (address) manifest.repository ??= { type: 'git', url: `${address}.git` };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  fs.writeFileSync(path.join(folder, 'README.md'), extensionPage(ROOT, { address, isPublic: declared !== undefined }));
}

/** Of this checkout, and never of one that it was unpacked in. */
function origin() {
  const args = ['--git-dir', path.join(ROOT, '.git'), 'config', '--get', 'remote.origin.url'];
  return spawnSync('git', args, { encoding: 'utf8' }).stdout ?? '';
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  installAndBuild();
  await packageExtension();
  run('npm', ['pack', '--ignore-scripts', '--loglevel=error']);
}
