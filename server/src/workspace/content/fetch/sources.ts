import fs from 'node:fs';
import path from 'node:path';
import type { DumpSource } from '../../../protocol';
import { pathOf } from '../../disk/uri';
import type { Connection } from './connection';
import { PREFIX_SETTING, type SettingsFile, settingOf, settingsFilesIn } from './settings';

export type Offer = Omit<DumpSource, 'usedLast' | 'kind'> &
  (
    | { readonly kind: 'connection'; readonly connection: Connection }
    | { readonly kind: 'command'; readonly folder: string }
  );

/** The tools that print a dump, each with the files that show a site to use it. */
const TOOLS = [
  { id: 'ddev', label: 'DDEV', files: ['.ddev/config.yaml'], target: 'ddev export-db --gzip=false' },
  { id: 'lando', label: 'Lando', files: ['.lando.yml'], target: 'lando db-export --stdout' },
  { id: 'wp-env', label: 'wp-env', files: ['.wp-env.json'], target: 'npx --no-install wp-env run cli wp db export -' },
  {
    id: 'wp-cli',
    label: 'WP-CLI',
    files: ['wp-cli.yml', 'wp-cli.local.yml', 'wp-config.php'],
    target: 'wp db export -',
  },
];

/** What a project's web root is usually called. */
const WEB_ROOTS = ['public', 'public_html', 'web', 'wordpress', 'htdocs', 'app/public'];

/** The folders in which the site of a workspace's root may keep its settings, nearest first. */
export function siteFolders(rootUri: string): string[] {
  const root = pathOf(rootUri);
  const site = root.replace(/[\\/]wp-content(?:[\\/].*)?$/, '');
  // WordPress also looks one folder above itself.
  const above = fs.existsSync(path.join(site, 'wp-settings.php')) ? [path.dirname(site)] : [];
  return [...new Set([root, site, ...above, ...WEB_ROOTS.map((name) => path.join(root, name))])];
}

export function tablePrefixIn(folders: readonly string[]): string | undefined {
  return prefixOf(settingsFilesIn(folders));
}

export function offersIn(folders: readonly string[]): { offers: Offer[]; problems: string[] } {
  const offers: Offer[] = TOOLS.flatMap(({ files, ...tool }) => {
    const folder = folders.find((place) => files.some((name) => fs.existsSync(path.join(place, name))));
    return folder === undefined ? [] : { ...tool, kind: 'command' as const, folder };
  });
  const problems: string[] = [];
  const files = settingsFilesIn(folders);
  for (const file of files) {
    const connection = connectionOf(file, prefixOf([file, ...files]));
    if (typeof connection === 'string') problems.push(connection);
    else {
      const target = `${connection.user}@${connection.host}/${connection.database}`;
      if (offers.some((offer) => offer.target === target)) continue;
      offers.push({ id: file.name, label: `Connect as in ${file.name}`, kind: 'connection', target, connection });
    }
  }
  return { offers, problems };
}

function prefixOf(files: readonly SettingsFile[]): string | undefined {
  return files.map(({ settings }) => settingOf(settings, PREFIX_SETTING)).find((prefix) => prefix !== undefined);
}

/** Or why there is none. A guess could send one server's password to another. */
function connectionOf({ name, settings }: SettingsFile, prefix: string | undefined): Connection | string {
  const names = ['DB_HOST', 'DB_NAME', 'DB_USER', 'DB_PASSWORD'];
  const unclear = names.find((setting) => settingOf(settings, setting) === undefined);
  if (unclear) {
    const values = settings.get(unclear) ?? [];
    const fault = values.length === 0 ? 'does not set' : values.length > 1 ? 'has several values for' : 'computes';
    return `${name} ${fault} ${unclear}, and Signpost does not run it.`;
  }
  const [host, database, user, password] = names.map((setting) => settingOf(settings, setting)!);
  const tls = settings.has('MYSQL_CLIENT_FLAGS')
    ? /SSL/.test(settingOf(settings, 'MYSQL_CLIENT_FLAGS') ?? 'SSL')
    : false;
  return { host: host!, database: database!, user: user!, password: password!, prefix, tls };
}
