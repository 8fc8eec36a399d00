import type { FoundSite, NoSite } from './dump-index';
import type { ByteStore } from './row-store';
import { namedRows } from './stored-rows';
import type { StoredTable } from './tables';

const USUAL_PREFIX = 'wp_';

interface Candidate {
  readonly database: string;
  /** As the tables' names have it. */
  readonly written: string;
  readonly prefix: string;
  readonly home: string;
  readonly posts?: StoredTable;
}

interface Clues {
  /** The workspace's `$table_prefix`. */
  readonly prefix?: string;
  readonly isDamaged: boolean;
}

/** The site among a dump's tables. Of several, the one with the workspace's prefix, else the one with the most posts. */
export function findSite(tables: readonly StoredTable[], store: ByteStore, clues: Clues): FoundSite | NoSite {
  const all = tables.flatMap((table) => (table.core === 'options' && candidateOf(table, tables, store)) || []);
  const sites = all
    .filter((site) => (site.posts || clues.isDamaged) && !all.some((main) => isSubsite(site, main)))
    .sort(
      (a, b) =>
        Number(b.prefix === clues.prefix) - Number(a.prefix === clues.prefix) ||
        (b.posts?.rowCount ?? 0) - (a.posts?.rowCount ?? 0) ||
        a.written.length - b.written.length,
    );
  const [site, ...others] = sites;
  if (!site) return whyNone(tables, all.length > 0, clues);

  const { database, written, prefix } = site;
  const longer = all.filter((other) => other.database === database && other.written.length > written.length);
  const own = tables.filter(
    ({ name, ...table }) =>
      table.database === database &&
      name.startsWith(written) &&
      !longer.some((other) => name.startsWith(other.written)),
  );
  const byName = Object.fromEntries(own.map((table) => [table.name.slice(written.length), table]));
  return {
    prefix,
    ...(written !== prefix && { placeholder: written }),
    multisite: byName.sitemeta?.core !== undefined || all.some((other) => isSubsite(other, site)),
    tables: byName,
    others: others.map((other) => `${other.home} (${other.database && `${other.database}.`}${other.written})`),
  };
}

/** What a table of options says of its site. `rolePrefixes` are what precedes `user_roles` in a name. */
export function identityIn(
  options: StoredTable | undefined,
  store: ByteStore,
): { title: string; home: string; rolePrefixes: string[] } {
  const identity = { title: '', home: '', rolePrefixes: [] as string[] };
  for (const { text } of namedRows(store, options)) {
    const name = text('option_name');
    if (name === 'blogname') identity.title = text('option_value');
    else if (name === 'home') identity.home = text('option_value') || identity.home;
    else if (name === 'siteurl') identity.home ||= text('option_value');
    else if (name.endsWith('user_roles')) identity.rolePrefixes.push(name.slice(0, -'user_roles'.length));
  }
  return identity;
}

function candidateOf(options: StoredTable, tables: readonly StoredTable[], store: ByteStore): Candidate | undefined {
  const { database, name } = options;
  const written = name.slice(0, -'options'.length);
  const { home, rolePrefixes } = identityIn(options, store);
  if (!home) return undefined;
  const posts = tables.find((table) => table.database === database && table.name === `${written}posts` && table.core);
  return { database, written, prefix: realPrefix(written, rolePrefixes), home, posts };
}

/** The option of the roles is named with the prefix, which shows it where a backup plugin has renamed the tables. */
function realPrefix(written: string, rolePrefixes: readonly string[]): string {
  const isPlaceholder = (prefix: string): boolean => /\W|PREFIX/.test(prefix);
  if (isPlaceholder(written)) return rolePrefixes.find((prefix) => !isPlaceholder(prefix)) ?? USUAL_PREFIX;
  if (rolePrefixes.includes(written)) return written;
  return rolePrefixes.find((prefix) => prefix && written.endsWith(`_${prefix}`)) ?? written;
}

function isSubsite({ database, written }: Candidate, main: Candidate): boolean {
  return (
    main.database === database && written.startsWith(main.written) && /^\d+_$/.test(written.slice(main.written.length))
  );
}

function whyNone(tables: readonly StoredTable[], hasAddress: boolean, { isDamaged }: Clues): NoSite {
  const core = tables.filter((table) => table.core);
  const reason = hasAddress
    ? 'it has no table of posts. Dump the whole database'
    : core.length === 0
      ? 'it has none of WordPress’s tables'
      : isDamaged
        ? 'it is cut off or damaged before the site’s options. Make it again'
        : 'it has no options of a site, such as its address. Dump the whole database, with its rows';
  // A few rows for WordPress's tables are a plugin's seed data. A dump defines the tables too.
  const isDumped = core.some(({ definition, rowCount }) => rowCount > 0 && definition.charset !== undefined);
  return { reason, foreign: !isDumped };
}
