// Rewrites the table of WordPress's hooks and default listeners, for workspaces that have no WordPress of their own.
// Usage: npx tsx scripts/list-core-hooks.ts WORDPRESS_FOLDER
import fs from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';
import { readCore } from '../server/src/workspace/core-hooks';

const TARGET = path.join(__dirname, '../server/src/registry/hooks/core-table.json');

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder that holds WordPress.');
const version = /\$wp_version = '([^']+)'/.exec(
  fs.readFileSync(path.join(folder, 'wp-includes/version.php'), 'utf8'),
)![1]!;
const reading = readCore({ root: URI.file(path.resolve(folder)).toString(), version });
let step = reading.next();
while (!step.done) step = reading.next();
fs.writeFileSync(TARGET, `${JSON.stringify(step.value.toTable(), null, 2)}\n`);
