// Writes a site as mysqldump would.
import { openProject } from './project';

/** PHP's `serialize`. */
export function serialize(value) {
  if (value === null) return 'N;';
  if (typeof value === 'boolean') return `b:${Number(value)};`;
  if (typeof value === 'number') return `i:${value};`;
  if (typeof value === 'string') return `s:${Buffer.byteLength(value)}:"${value}";`;
  const entries = Object.entries(value).map(
    ([key, item]) => serialize(/^(0|[1-9]\d*)$/.test(key) ? Number(key) : key) + serialize(item),
  );
  return `a:${entries.length}:{${entries.join('')}}`;
}

const ESCAPES = { '\0': '0', '\n': 'n', '\r': 'r', '\x1a': 'Z' };

export function literal(value) {
  if (value === null) return 'NULL';
  if (typeof value === 'number') return String(value);
  // eslint-disable-next-line no-control-regex
  return `'${value.replace(/[\0\n\r\x1a'"\\]/g, (special) => `\\${ESCAPES[special] ?? special}`)}'`;
}

const stored = (value) => (typeof value === 'object' ? serialize(value) : String(value));
const DATE = '2024-05-06 09:30:00';

const COLUMNS = {
  comments: `comment_ID# comment_post_ID# comment_author comment_author_email comment_author_url comment_author_IP
    comment_date comment_date_gmt comment_content comment_karma# comment_approved comment_agent comment_type
    comment_parent# user_id#`,
  options: 'option_id# option_name option_value autoload',
  postmeta: 'meta_id# post_id# meta_key meta_value',
  posts: `ID# post_author# post_date post_date_gmt post_content post_title post_excerpt post_status comment_status
    ping_status post_password post_name to_ping pinged post_modified post_modified_gmt post_content_filtered post_parent#
    guid menu_order# post_type post_mime_type comment_count#`,
  term_relationships: 'object_id# term_taxonomy_id# term_order#',
  term_taxonomy: 'term_taxonomy_id# term_id# taxonomy description parent# count#',
  terms: 'term_id# name slug term_group#',
  usermeta: 'umeta_id# user_id# meta_key meta_value',
  users: `ID# user_login user_pass user_nicename user_email user_url user_registered user_activation_key user_status#
    display_name`,
};

/**
 * A site's tables, as `{ name: { columns, rows } }`. A column that ends in `#` is a number. Objects are serialized.
 * A post is `{ id, title, slug?, type?, status?, parent?, content?, password?, meta?, terms? }`, with its terms' ids.
 * `tables` adds rows by column name, to WordPress's tables or to new ones.
 */
export function tablesOf({ options = {}, posts = [], terms = [], tables = {} } = {}) {
  const settings = {
    siteurl: 'https://example.test',
    home: 'https://example.test',
    blogname: 'Example',
    permalink_structure: '/%postname%/',
    ...options,
  };
  const records = {
    options: Object.entries(settings).map(([option_name, value]) => ({ option_name, option_value: stored(value) })),
    postmeta: posts.flatMap(({ id, meta = {} }) =>
      Object.entries(meta).map(([meta_key, value]) => ({ post_id: id, meta_key, meta_value: stored(value) })),
    ),
    posts: posts.map(({ id, title = '', slug, type = 'page', status = 'publish', ...post }) => ({
      ID: id,
      post_author: 1,
      post_date: post.date ?? DATE,
      post_date_gmt: DATE,
      post_excerpt: post.excerpt ?? '',
      post_content: post.content ?? '',
      post_title: title,
      post_status: status,
      post_password: post.password ?? '',
      post_name: slug ?? title.toLowerCase().replaceAll(' ', '-'),
      post_parent: post.parent ?? 0,
      menu_order: post.order ?? 0,
      post_type: type,
    })),
    // The two kinds of id differ, as they do on an old site.
    term_relationships: posts.flatMap(({ id, terms: ids = [] }) =>
      ids.map((term) => ({ object_id: id, term_taxonomy_id: term + 100 })),
    ),
    term_taxonomy: terms.map(({ id, taxonomy = 'category', parent = 0 }) => ({
      term_taxonomy_id: id + 100,
      term_id: id,
      taxonomy,
      parent,
    })),
    terms: terms.map(({ id, name, slug = name.toLowerCase() }) => ({ term_id: id, name, slug })),
    users: [{ ID: 1, user_login: 'admin', user_nicename: 'admin', display_name: 'Admin' }],
  };
  const names = [...new Set([...Object.keys(COLUMNS), ...Object.keys(tables)])].sort();
  return Object.fromEntries(
    names.map((name) => {
      const given = [...(records[name] ?? []), ...(tables[name] ?? [])];
      const columns =
        COLUMNS[name]?.split(/\s+/) ??
        Object.entries(given[0]).map(([column, value]) => (typeof value === 'number' ? `${column}#` : column));
      const rows = given.map((record, index) =>
        columns.map((column, at) => {
          const value = record[column.replace('#', '')];
          return value !== undefined ? value : column.endsWith('#') ? (at === 0 ? index + 1 : 0) : '';
        }),
      );
      return [name, { columns, rows }];
    }),
  );
}

export function createTable(name, columns) {
  const lines = columns.map((column) =>
    column.endsWith('#') ? `\`${column.slice(0, -1)}\` bigint(20) NOT NULL DEFAULT 0` : `\`${column}\` longtext`,
  );
  const isKeyed = columns[0].endsWith('#') && !name.endsWith('term_relationships');
  if (isKeyed) lines[0] = lines[0].replace('DEFAULT 0', 'AUTO_INCREMENT');
  const keys = isKeyed ? [`PRIMARY KEY (\`${columns[0].slice(0, -1)}\`)`] : [];
  return `CREATE TABLE \`${name}\` (\n  ${[...lines, ...keys].join(',\n  ')}\n) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;\n`;
}

export function tableSql(name, { columns, rows }) {
  const values = rows.map((row) => `(${row.map(literal).join(',')})`).join(',\n');
  const insert = rows.length > 0 ? `INSERT INTO \`${name}\` VALUES\n${values};\n` : '';
  return `DROP TABLE IF EXISTS \`${name}\`;\n${createTable(name, columns)}${insert}`;
}

/** Takes what `tablesOf` does, and `prefix` and `date`. */
export function dump({ prefix = 'wp_', date = '2025-03-04 10:20:30', ...site } = {}) {
  const tables = Object.entries(tablesOf(site)).map(([name, table]) => tableSql(prefix + name, table));
  return `-- MySQL dump 10.13\n/*!40101 SET NAMES utf8mb4 */;\n\n${tables.join('\n')}\n-- Dump completed on ${date}\n`;
}

/** The site of a workspace with these files, and the messages about its inputs. */
export async function siteIn(files) {
  const project = await openProject(files);
  const { site, problems } = await project.project();
  await project.close();
  return { site, messages: problems.map(({ message }) => message) };
}

/** Every row of every table, by the table's name. */
export function rowsIn({ database }) {
  return Object.fromEntries([...database.tables].map(([name, table]) => [name, [...table.rows()]]));
}
