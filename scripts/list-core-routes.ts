// Rewrites the table of WordPress's REST routes, for workspaces that have no WordPress of their own.
// Usage: npx tsx scripts/list-core-routes.ts WORDPRESS_FOLDER
import fs from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';
import { coreRoutesIn } from '../server/src/workspace/core-routes';

const TARGET = path.join(__dirname, '../server/src/registry/rest/core-table.json');

const [folder] = process.argv.slice(2);
const routes = folder && coreRoutesIn(URI.file(path.resolve(folder)).toString());
if (!routes) throw new Error('Name a folder that holds WordPress.');
const withoutPlaces = (key: string, value: unknown) => (key === 'declaration' ? undefined : value);
fs.writeFileSync(TARGET, `${JSON.stringify({ json: JSON.stringify(routes, withoutPlaces) }, null, 2)}\n`);
