import fs from 'node:fs';
import { attempt } from '../base/attempt';
import { type CoreRoutes, readCoreRoutes } from '../registry/rest/core';
import TABLE from '../registry/rest/core-table.json';
import { childUri, pathOf } from './disk/uri';

const DECLARES_ROUTES =
  /^(?:rest-api|post|taxonomy|embed|class-wp-(?:post-type|taxonomy|oembed-controller))\.php$|^rest-api[\\/].*\.php$/;

/** The table is kept as one text, so that a start does not build it. */
export function bundledRoutes(): CoreRoutes {
  return JSON.parse(TABLE.json);
}

/** The REST routes of the WordPress in a folder. Undefined for a copy that lacks them. */
export function coreRoutesIn(root: string): CoreRoutes | undefined {
  const folder = childUri(root, 'wp-includes');
  const list = (uri: string, recursive: boolean) =>
    attempt(() => fs.readdirSync(pathOf(uri), { recursive, encoding: 'utf8' })) ?? [];
  const paths = [...list(folder, false), ...list(childUri(folder, 'rest-api'), true).map((path) => `rest-api/${path}`)];
  const uris = paths
    .filter((path) => DECLARES_ROUTES.test(path))
    .map((path) => path.split(/[\\/]/).reduce(childUri, folder));
  return readCoreRoutes(new Map(uris.map((uri) => [uri, attempt(() => fs.readFileSync(pathOf(uri), 'utf8')) ?? ''])));
}
