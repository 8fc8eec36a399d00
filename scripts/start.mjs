// Opens the example site with the extension loaded.
import path from 'node:path';
import { DEV_CACHE, installAndBuild, ROOT, run } from './shell.mjs';
import { startCodeServer } from './workbench/code-server.mjs';
import { desktopEditor, hasDesktop } from './workbench/desktop.mjs';
import { canInstallNewerWorkbench, canInstallWorkbench } from './workbench/install.mjs';

const folder = path.join(ROOT, 'examples');
const welcome = path.join(folder, 'README.md');
const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, welcome];

async function openInDownload() {
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  const cachePath = path.join(DEV_CACHE, 'vscode');
  const profile = [`--user-data-dir=${path.join(cachePath, 'user')}`, '--disable-extensions'];
  run(await downloadAndUnzipVSCode({ cachePath }), [...profile, ...args]);
}

async function openInBrowser(newer) {
  const { packageExtension } = await import('./package.mjs');
  const { urlOf } = await startCodeServer({ vsix: await packageExtension(), newer });
  console.log(
    `\nOpen this in a browser, and press Ctrl+C here to stop:\n\n  ${urlOf(folder, { openFile: welcome })}\n`,
  );
}

try {
  installAndBuild();
  const desktop = desktopEditor();
  if (desktop) run(desktop.cli, args);
  else if (canInstallWorkbench()) await openInBrowser(false);
  else if (hasDesktop()) await openInDownload();
  else await openInBrowser(canInstallNewerWorkbench());
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
