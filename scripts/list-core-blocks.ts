// Rewrites the list of core's blocks, with the attributes that their comments take.
// Usage: npx tsx scripts/list-core-blocks.ts WORDPRESS_FOLDER
import fs from 'node:fs';
import path from 'node:path';
import { blockMetadataOf } from '../server/src/blocks/metadata';

const TARGET = path.join(__dirname, '../server/src/blocks/core-blocks.json');

const [core] = process.argv.slice(2);
if (!core) throw new Error('Name a folder that holds WordPress.');
const folder = path.join(core, 'wp-includes/blocks');
const lines = fs.readdirSync(folder).flatMap((slug) => {
  const file = path.join(folder, slug, 'block.json');
  if (!fs.existsSync(file)) return [];
  const { name, title, attributes } = blockMetadataOf(JSON.parse(fs.readFileSync(file, 'utf8')))!;
  return JSON.stringify({ name, title, attributes, isDynamic: fs.existsSync(path.join(folder, `${slug}.php`)) });
});
fs.writeFileSync(TARGET, `[\n${lines.join(',\n')}\n]\n`);
