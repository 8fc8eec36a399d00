// npm run bench -- [DIR] [--only reading,engine]
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const SUITES = [
  'reading',
  'hooks',
  'routes',
  'diff',
  'pcre',
  'shortcodes',
  'menus',
  'content',
  'dump',
  'engine',
  'site',
];
const TAKE_A_FOLDER = ['reading', 'hooks', 'site'];

const figure = (value) => value.toLocaleString('en-US', { maximumFractionDigits: Math.abs(value) < 100 ? 1 : 0 });

async function main() {
  const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
  // npm runs a script in the project's root, wherever it was asked to.
  const folder = positionals[0] && path.resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  console.log(`${os.availableParallelism()} cores (${os.cpus()[0]?.model}), Node.js ${process.versions.node}`);
  for (const suite of values.only?.split(',') ?? SUITES) {
    const { measure } = await import(`./${suite}.ts`);
    console.log(`\n${suite}`);
    for (const { name, value, unit, target } of await (TAKE_A_FOLDER.includes(suite) ? measure(folder) : measure())) {
      const verdict = target === undefined ? '' : `${value <= target ? 'within' : 'MISSES'} ${figure(target)}`;
      console.log(`  ${name.padEnd(64)} ${figure(value).padStart(8)} ${unit.padEnd(6)} ${verdict}`.trimEnd());
    }
  }
}

void main();
