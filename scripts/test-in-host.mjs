// Runs test/host inside a real extension host: an installed VS Code's, else code-server's, else a downloaded one's.
// With --newer, inside that of the newer code-server.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import * as esbuild from 'esbuild';
import { ROOT } from './shell.mjs';
import { launchBrowser } from './workbench/browser.mjs';
import { startCodeServer } from './workbench/code-server.mjs';
import { desktopEditor } from './workbench/desktop.mjs';
import { canInstallWorkbench } from './workbench/install.mjs';

const TIMEOUT_MS = 600_000;
const WORKBENCH_NOISE =
  /^(Ignoring fetching|Updating additional|Resolv(ing|ed) connection|Creating a socket|\[Service Worker]|ChatSession|Creation of workbench|\[reconnection)/;

const newer = process.argv.includes('--newer');
const suite = path.join(ROOT, 'dist/.build/host-tests.js');
await esbuild.build({
  absWorkingDir: ROOT,
  entryPoints: ['test/host/index.ts'],
  outfile: suite,
  bundle: true,
  platform: 'node',
  external: ['vscode', 'mocha'],
});

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'signpost-')));
const folder = path.join(scratch, 'site');
fs.cpSync(path.join(ROOT, 'examples'), folder, { recursive: true });

try {
  const desktop = desktopEditor();
  if (newer || (!desktop && canInstallWorkbench())) await runInCodeServer();
  else await runInElectron(desktop?.executable);
  // A workbench also reports success when its extension host dies, so the suite leaves proof that it finished.
  if (!fs.existsSync(path.join(scratch, 'passed'))) throw new Error('The tests in the extension host did not pass.');
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

function runInElectron(vscodeExecutablePath) {
  const launchArgs = [
    folder,
    '--disable-extensions',
    '--disable-workspace-trust',
    `--user-data-dir=${path.join(scratch, 'user')}`,
  ];
  return runTests({ vscodeExecutablePath, extensionDevelopmentPath: ROOT, extensionTestsPath: suite, launchArgs });
}

async function runInCodeServer() {
  const server = await startCodeServer({ newer });
  const { browser, page } = await launchBrowser();
  try {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    setTimeout(finish, TIMEOUT_MS).unref();
    // The workbench calls these two where they exist; VS Code's own browser tests use them.
    await page.exposeFunction(
      'codeAutomationLog',
      (_type, args) => WORKBENCH_NOISE.test(String(args[0])) || console.log(...args),
    );
    await page.exposeFunction('codeAutomationExit', finish);
    await page.goto(server.urlOf(folder, { extensionDevelopmentPath: ROOT, extensionTestsPath: suite }));
    await finished;
  } finally {
    await browser.close();
    server.stop();
  }
}
