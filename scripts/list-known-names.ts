// Rewrites the list of functions and classes that exist without any plugin: PHP's, and those of the given cores.
// Usage: npx tsx scripts/list-known-names.ts WORDPRESS_FOLDER...
import fs from 'node:fs';
import path from 'node:path';
import { PhpFile } from '../server/src/php/syntax/file';
import { runPhp } from '../test/support/wordpress';

const TARGET = path.join(__dirname, '../server/src/registry/known-names.json');

async function main(cores: readonly string[]): Promise<void> {
  if (cores.length === 0) throw new Error('Name at least one folder that holds WordPress.');
  const { functions, classes } = await runPhp<Record<'functions' | 'classes', string[]>>(`return [
    'functions' => get_defined_functions()['internal'],
    'classes' => array_values(array_filter(get_declared_classes(), fn ($name) => (new ReflectionClass($name))->isInternal())),
  ];`);
  for (const folder of cores.flatMap((core) => [path.join(core, 'wp-includes'), path.join(core, 'wp-admin')])) {
    for (const name of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith('.php')) continue;
      const file = new PhpFile(name, fs.readFileSync(path.join(folder, name), 'utf8'));
      functions.push(...file.functions.map((node) => node.name));
      classes.push(...file.classes.map((node) => node.name));
    }
  }
  const list = (names: string[]) => [...new Set(names.map((name) => name.toLowerCase()))].sort().join(' ');
  fs.writeFileSync(TARGET, `${JSON.stringify({ functions: list(functions), classes: list(classes) }, null, 2)}\n`);
}

void main(process.argv.slice(2));
