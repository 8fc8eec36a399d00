import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './shell.mjs';

const ENGINE_PARTS = `Signpost for WordPress is free software under the GNU General Public License, version 2 or later (see LICENSE).
It includes the following work of others.

WordPress (engine/wordpress.zip), as reduced by the WordPress Playground project
  Copyright by the WordPress contributors. GPL-2.0-or-later. Source: https://wordpress.org/download/source/

SQLite Database Integration (engine/sqlite.zip)
  Copyright by the WordPress contributors. GPL-2.0-or-later. Source: https://github.com/WordPress/sqlite-database-integration

PHP compiled to WebAssembly (engine/php.wasm), with the libraries that the WordPress Playground project builds into it
  GPL-2.0-or-later. Source and build recipe: https://github.com/WordPress/wordpress-playground
  This product includes PHP software, freely available from https://www.php.net/software/ (PHP License 3.01).
  This product includes the Zend Engine, freely available at https://www.zend.com.`;

const HOOK_DOCS = `The docs of WordPress's hooks (core-hook-docs.json), a data file that is shortened from the package below
  Copyright by the WordPress contributors. Source: https://www.npmjs.com/package/@wp-hooks/wordpress-core`;

/** Lists each npm package that ended up in a bundle, with its licence text. */
export function writeNotices(file, metafiles) {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(ROOT, folder))));
  notices.add(`${HOOK_DOCS}\n\n${noticeOf(path.join(ROOT, 'node_modules/@wp-hooks/wordpress-core'))}`);
  fs.writeFileSync(file, `${[ENGINE_PARTS, ...[...notices].sort()].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = fs
    .readdirSync(folder)
    .filter((entry) => /^(licen[cs]e|copying|notice)/i.test(entry))
    .map((entry) => fs.readFileSync(path.join(folder, entry), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
