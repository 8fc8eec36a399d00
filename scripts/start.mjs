// Opens the example site with the extension loaded.
import path from 'node:path';
import { installAndBuild, ROOT, run } from './shell.mjs';
import { startCodeServer } from './workbench/code-server.mjs';
import { desktopVsCode } from './workbench/install.mjs';

const folder = path.join(ROOT, 'examples');
const welcome = path.join(folder, 'README.md');

try {
  installAndBuild();
  const desktop = desktopVsCode();
  if (desktop) {
    run(desktop.cli, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, welcome]);
  } else {
    const { packageExtension } = await import('./package.mjs');
    const { urlOf } = await startCodeServer({ vsix: await packageExtension() });
    console.log(
      `\nOpen this in a browser, and press Ctrl+C here to stop:\n\n  ${urlOf(folder, { openFile: welcome })}\n`,
    );
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
