// What the scripts share. It needs no package, since it runs before any is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** For what the scripts fetch or install once. */
export const DEV_CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'wp-signpost-dev');

export function which(name) {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.join(folder, name + ending)))
    .find((file) => fs.existsSync(file));
}

/** Runs a program in the project's root, and throws if it fails. */
export function run(program, args, options = {}) {
  // On Windows `npm` and `code` are batch files. They need a shell, and their whole path to find their own folder.
  const found = which(program) ?? program;
  const shell = found.endsWith('.cmd');
  const [file, ...rest] = shell ? [[found, ...args].map((word) => `"${word}"`).join(' ')] : [program, ...args];
  const { status, error, stdout } = spawnSync(file, rest, {
    cwd: ROOT,
    stdio: 'inherit',
    encoding: 'utf8',
    shell,
    ...options,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${[path.basename(program), ...args].join(' ')} ended with status ${status}`);
  return stdout;
}

/** Installs the locked packages unless they are there, then builds. */
export function installAndBuild() {
  const packagesIn = (name) => {
    const file = path.join(ROOT, name);
    return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
  };
  const installed = packagesIn('node_modules/.package-lock.json');
  const isMissing = ([place, { version, optional }]) => place && !optional && installed[place]?.version !== version;
  if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  }
  run(process.execPath, ['scripts/build.mjs']);
}
