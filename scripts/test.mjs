// Installs, builds and runs every check. `npm test -- unit lsp` runs only the steps named.
import fs from 'node:fs';
import path from 'node:path';
import { canInstallPrograms, missingPackages, requirePrograms } from './debian.mjs';
import { installAndBuild, ROOT, run } from './shell.mjs';
import { canInstallNewerWorkbench, canInstallWorkbench } from './workbench/install.mjs';

const MOCHA = ['node_modules/mocha/bin/mocha.js', '--forbid-only'];

const node = (args, options) => run(process.execPath, args, options);
const mocha = (folder, options) => node([...MOCHA, `test/${folder}/**/*.test.ts`], options);
const skip = (reason) => console.log(`Skipped: ${reason}`);

function passesInWorkbench(name, vsix) {
  try {
    node([...MOCHA, '--bail', `test/editor/${name}`], { env: { ...process.env, SIGNPOST_VSIX: vsix } });
    return true;
  } catch {
    return false;
  }
}

const STEPS = {
  lint() {
    node(['node_modules/eslint/bin/eslint.js', '.', '--max-warnings', '0']);
    node(['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.']);
  },
  types() {
    for (const project of ['.', 'client/webviews']) node(['node_modules/typescript/bin/tsc', '--project', project]);
  },
  unit: () => mocha('unit'),
  lsp: () => mocha('lsp'),
  database() {
    // Unlike `mariadb-server`, these start no service and open no port.
    const programs = { 'mariadb-install-db': 'mariadb-server-core', 'mariadb-dump': 'mariadb-client' };
    if (process.platform === 'win32') return skip('the tests against MariaDB need a Unix socket.');
    const missing = missingPackages(programs).join(' and ');
    if (missing && !canInstallPrograms()) return skip(`the tests against MariaDB need Debian's ${missing}.`);
    requirePrograms(programs);
    mocha('database');
  },
  windows() {
    const programs = { wine: 'wine wine64' };
    if (process.platform !== 'linux' || process.arch !== 'x64')
      return skip('Windows Node.js runs under Wine on x64 Linux.');
    if (missingPackages(programs).length > 0 && !canInstallPrograms())
      return skip("it needs Debian's wine and wine64.");
    requirePrograms(programs);
    node(['scripts/test-in-wine.mjs']);
  },
  conformance() {
    const runner = path.join(ROOT, '../shared/conformance/run.mjs');
    if (!fs.existsSync(runner)) {
      if (process.env.CI) throw new Error(`CI requires the conformance suites, and ${runner} is missing.`);
      return skip('the conformance suites are not in ../shared.');
    }
    node([runner, 'menu-wizard']);
    node([runner, 'routes']);
    node([runner, 'pitfalls']);
    const plugins = process.env.SIGNPOST_PLUGINS;
    if (!plugins) return skip('the registrations suite needs SIGNPOST_PLUGINS, a folder of the recorded plugins.');
    node([runner, 'registrations', plugins]);
    node([runner, 'registrations', plugins, '--live']);
  },
  host: () => node(['scripts/test-in-host.mjs']),
  'newer-host'() {
    if (canInstallNewerWorkbench()) return node(['scripts/test-in-host.mjs', '--newer']);
    if (process.env.CI) throw new Error('CI requires the newer code-server, and micromamba is missing.');
    skip('the newer code-server comes from conda-forge, through micromamba.');
  },
  async editor() {
    const { packageExtension } = await import('./package.mjs');
    const vsix = await packageExtension();
    if (!canInstallWorkbench()) return skip('clicking through the .vsix needs code-server, on Debian with Node.js 20.');
    const files = fs.readdirSync(path.join(ROOT, 'test/editor')).filter((name) => name.endsWith('.test.ts'));
    const failing = files.filter((name) => !passesInWorkbench(name, vsix));
    // A real browser now and then loses a key or a click. The tests of a file build on each other, so all of it runs again.
    if (failing.length > 0) console.log(`\nRunning again, once: ${failing.join(', ')}`);
    const broken = failing.filter((name) => !passesInWorkbench(name, vsix));
    if (broken.length > 0) throw new Error(`These failed twice: ${broken.join(', ')}`);
  },
  package: () => mocha('package'),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STEPS);
const unknown = chosen.find((name) => !Object.hasOwn(STEPS, name));
if (unknown) {
  console.error(`There is no step "${unknown}". The steps are: ${Object.keys(STEPS).join(', ')}.`);
  process.exit(2);
}

installAndBuild();
const failed = [];
for (const name of chosen) {
  console.log(`\n== ${name}`);
  try {
    await STEPS[name]();
  } catch (error) {
    console.error(error.message);
    failed.push(name);
  }
}
if (failed.length > 0) console.log(`\nFailed: ${failed.join(', ')}`);
console.log(`\nsteps: ${chosen.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;
