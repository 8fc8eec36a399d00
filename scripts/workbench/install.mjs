// Installs what a workbench in a browser needs.
import fs from 'node:fs';
import path from 'node:path';
import { requirePrograms } from '../debian.mjs';
import { DEV_CACHE, ROOT, run, which } from '../shell.mjs';

const CODE_SERVER_VERSION = '4.100.3';
const NODE_MAJOR = '20';
const FOLDER = path.join(DEV_CACHE, `code-server-${CODE_SERVER_VERSION}`);
/** From conda-forge, which brings the Node.js 22 that it runs on. */
const NEWER_VERSION = '4.114.0';

export function canInstallWorkbench() {
  return fs.existsSync('/etc/debian_version') && process.versions.node.startsWith(`${NODE_MAJOR}.`);
}

export function canInstallNewerWorkbench() {
  return process.platform !== 'win32' && which('micromamba') !== undefined;
}

/** Gives the Node.js to run and code-server's entry script. */
export function installNewerCodeServer() {
  const folder = path.join(DEV_CACHE, `code-server-${NEWER_VERSION}`);
  const finished = path.join(folder, '.installed');
  if (!fs.existsSync(finished)) {
    console.log(`Installing code-server ${NEWER_VERSION} into ${folder}`);
    fs.rmSync(folder, { recursive: true, force: true });
    const source = ['--override-channels', '--channel', 'conda-forge', `code-server=${NEWER_VERSION}`];
    run('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...source]);
    fs.writeFileSync(finished, '');
  }
  return { node: path.join(folder, 'bin/node'), entry: path.join(folder, 'share/code-server/out/node/entry.js') };
}

/** Gives the same of the older one from npm, whose native modules are built for this Node.js. */
export function installCodeServer() {
  const finished = path.join(FOLDER, '.installed');
  if (!fs.existsSync(finished)) {
    if (!process.versions.node.startsWith(`${NODE_MAJOR}.`)) {
      throw new Error(`With no desktop, the editor is code-server, which needs micromamba or Node.js ${NODE_MAJOR}.`);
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
  return { node: process.execPath, entry: path.join(FOLDER, 'out/node/entry.js') };
}

export function installChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  requirePrograms({ chromium: 'chromium fonts-dejavu-core' });
  return which('chromium');
}
