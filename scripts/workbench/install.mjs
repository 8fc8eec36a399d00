// Finds a desktop VS Code, or installs what a workbench in a browser needs.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { requirePrograms } from '../debian.mjs';
import { ROOT, run, which } from '../shell.mjs';

const CODE_SERVER_VERSION = '4.100.3';
const NODE_MAJOR = '20';
const FOLDER = path.join(
  process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'),
  'wp-signpost-dev',
  `code-server-${CODE_SERVER_VERSION}`,
);

/** `{ cli, executable }` of an installed VS Code. The `code` of a remote terminal is none. */
export function desktopVsCode() {
  const macCli = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
  const cli = which('code') ?? (fs.existsSync(macCli) ? macCli : undefined);
  if (!cli) return undefined;
  const bin = path.dirname(fs.realpathSync(cli));
  const executable = [
    '../code',
    '../Code.exe',
    '../../../MacOS/Electron',
    '../../../MacOS/Code',
    '/snap/code/current/usr/share/code/code',
  ]
    .map((place) => path.resolve(bin, place))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
  return executable && { cli, executable };
}

export function canInstallWorkbench() {
  return fs.existsSync('/etc/debian_version') && process.versions.node.startsWith(`${NODE_MAJOR}.`);
}

/** Gives the path of code-server's entry script. */
export function installCodeServer() {
  const finished = path.join(FOLDER, '.installed');
  if (!fs.existsSync(finished)) {
    if (!process.versions.node.startsWith(`${NODE_MAJOR}.`)) {
      throw new Error(`Install VS Code, or use Node.js ${NODE_MAJOR}, which code-server ${CODE_SERVER_VERSION} needs.`);
    }
    requirePrograms({ rg: 'ripgrep', 'g++': 'g++', make: 'make', python3: 'python3' });
    console.log(`Installing code-server ${CODE_SERVER_VERSION} into ${FOLDER}`);
    fs.rmSync(FOLDER, { recursive: true, force: true });
    // The variables of the npm script that got us here would steer the nested installs.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
    );
    run('bash', [path.join(ROOT, 'scripts/workbench/install-code-server.sh'), CODE_SERVER_VERSION, FOLDER], { env });
    fs.writeFileSync(finished, '');
  }
  return path.join(FOLDER, 'out/node/entry.js');
}

export function installChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  requirePrograms({ chromium: 'chromium fonts-dejavu-core' });
  return which('chromium');
}
