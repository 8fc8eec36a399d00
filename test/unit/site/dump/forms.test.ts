import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { decode } from 'iconv-lite';
import { StatementReader } from '../../../../server/src/site/dump/sql/statements';
import { createTable, dump, literal, rowsIn, siteIn, tableSql, tablesOf } from '../../../support/dump';
import { SITE, TEXT } from './site';

const SQL = dump(SITE);
const TABLES = Object.entries(tablesOf(SITE));
const namesOf = (columns) => columns.map((column) => `\`${column.replace('#', '')}\``).join(', ');
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
const perTable = (folder) =>
  Object.fromEntries(
    TABLES.map(([name, table]) => [`${folder}wp_${name}.sql`, Buffer.from(tableSql(`wp_${name}`, table))]),
  );

/** Each table, with its rows written by `insert(name, columns, rows)`. */
const writtenBy = (insert, prefix = 'wp_') =>
  TABLES.map(
    ([name, { columns, rows }]) =>
      createTable(prefix + name, columns) + (rows.length > 0 ? insert(prefix + name, columns, rows) : ''),
  ).join('\n');

const rowByRow = (write) => (name, _, rows) =>
  rows.map((row) => `INSERT INTO \`${name}\` VALUES (${row.map(write).join(', ')});\n`).join('');

function listed(separator) {
  const doubled = (value) => literal(value).replaceAll("\\'", "''").replaceAll('\\"', '"');
  return (name, columns, rows) =>
    `INSERT INTO \`${name}\` (${namesOf(columns)}) VALUES\n` +
    `${rows.map((row) => `(${row.map(doubled).join(separator)})`).join(',\n')};\n`;
}

const FORMS = {
  gzip: { 'site.sql.gz': gzipSync(SQL) },
  'gzip in several members': { 'backup_1-db.gz': Buffer.concat(SQL.split(/(?=DROP)/).map((part) => gzipSync(part))) },
  'gzip that a browser has unzipped': { 'site.sql.gz': SQL },
  'a zip, as macOS makes it': {
    'site.sql.zip': zipSync({ '__MACOSX/._site.sql': Buffer.from([0, 5, 22]), 'site.sql': Buffer.from(SQL) }),
  },
  'a zip without compression': { 'SITE.SQL.ZIP': zipSync({ 'site.sql': Buffer.from(SQL) }, { level: 0 }) },
  'a file for each table': perTable('db/'),
  'a zip with a file for each table': { 'site.sql.zip': zipSync(perTable('')) },
  'a byte-order mark and CRLF': { 'site.sql': `\ufeff${SQL.replaceAll('\n', '\r\n')}` },
  'warnings on top': {
    'site.sql': `mysqldump: [Warning] Using a password isn't secure.\nPHP Notice:  "x in /a.php\n${SQL}`,
  },
  'UTF-16': { 'site.sql': utf16(SQL) },
  "PowerShell's redirection": { 'site.sql': utf16(decode(Buffer.from(SQL), 'cp437')) },
  'no comments': { 'site.sql': `${SQL.replace(/^-- .*\n/gm, '')}/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;\n` },
  phpMyAdmin: {
    'site.sql': `-- phpMyAdmin SQL Dump\nSET time_zone = "+00:00";\nSTART TRANSACTION;\n${writtenBy(listed(', '))}
ALTER TABLE \`wp_posts\`\n  ADD KEY \`post_name\` (\`post_name\`(191));\nCOMMIT;`,
  },
  Adminer: { 'site.sql': `-- Adminer 4.8.1 MySQL dump\nSET NAMES utf8;\n${writtenBy(listed(',\t'))}\n-- 2025-01-01` },
  'a backup plugin that quotes numbers': {
    'site.sql': `# WordPress MySQL database backup\n${writtenBy(rowByRow((value) => literal(String(value))))}`,
  },
  'text as hex': {
    'site.sql': writtenBy(rowByRow((value) => (value === '' ? "''" : `0x${Buffer.from(`${value}`).toString('hex')}`))),
  },
  'a placeholder for the prefix': { 'database.sql': writtenBy(rowByRow(literal), 'SERVMASK_PREFIX_') },
  'another prefix': { 'site.sql': dump({ ...SITE, prefix: 'Shop2' }) },
  'no prefix': { 'site.sql': dump({ ...SITE, prefix: '' }) },
};

describe('a dump', () => {
  let clean;
  before(async () => (clean = (await siteIn({ 'site.sql': SQL })).site));

  it('gives the options, posts, terms, menus and tables of its site', () => {
    const [about, team, hello] = clean.posts;
    assert.deepEqual([clean.kind, clean.partial, clean.title], ['dump', false, 'Crème & Co']);
    assert.equal(new Date(clean.database.time).toISOString(), '2025-03-04T10:20:30.000Z');
    assert.deepEqual(clean.options.shop, SITE.options.shop);
    assert.deepEqual([clean.contentOf(about).text, about.meta, team.parent], [TEXT, [['colour', 'green']], 2]);
    assert.deepEqual(hello.terms, [{ taxonomy: 'category', slug: 'local' }]);
    assert.equal(clean.terms.find(({ id }) => id === 6).parent, 5);
    assert.deepEqual([clean.menuLocations, clean.menus[0].items[0].objectId], [{ primary: 'main' }, 3]);
    assert.deepEqual(rowsIn(clean).shop_items, [['1', TEXT]]);
  });

  for (const [form, files] of Object.entries(FORMS)) {
    it(`is read the same from ${form}`, async () => {
      const { site, messages } = await siteIn(files);
      assert.deepEqual(messages, []);
      assert.deepEqual(rowsIn(site), rowsIn(clean));
    });
  }

  it('has the real prefix in place of a placeholder', async () => {
    const files = { 'site.sql': dump({ prefix: 'SERVMASK_PREFIX_', options: { SERVMASK_PREFIX_user_roles: [] } }) };
    const { site } = await siteIn(files);
    assert.deepEqual([site.database.prefix, 'wp_user_roles' in site.options], ['wp_', true]);
  });

  it('is read in latin1, whose serialized lengths count UTF-8', async () => {
    const sql = dump({ options: { blogname: 'Crème', list: ['é', 'ü'] } }).replace('NAMES utf8mb4', 'NAMES latin1');
    const { site } = await siteIn({ 'site.sql': Buffer.from(sql, 'latin1') });
    assert.deepEqual([site.title, site.options.list], ['Crème', ['é', 'ü']]);
  });

  it('leaves out revisions, transients, sessions and logs', async () => {
    const sql = dump({
      options: { _transient_feed: 'passing', _site_transient_update: 'passing' },
      posts: [{ id: 1, type: 'revision', content: 'passing', meta: { note: 'passing' } }],
      tables: {
        shop_sessions: [{ cart: 'passing' }],
        mail_log: [{ line: 'passing' }],
        catalog: [{ line: 'kept' }],
      },
    });
    const rows = rowsIn((await siteIn({ 'site.sql': sql })).site);
    assert.doesNotMatch(JSON.stringify(rows), /passing/);
    assert.deepEqual([rows.mail_log, rows.catalog], [[], [['kept']]]);
  });

  it('gives any values back, wherever its stream is split', () => {
    const text = fc.string({ unit: fc.constantFrom(...`a'"\\,;()\n\r\0-#/* \`é`), maxLength: 30 });
    const rows = fc.array(fc.tuple(fc.integer(), fc.option(text), text), { minLength: 1, maxLength: 8 });
    const property = fc.property(rows, fc.integer({ min: 1, max: 40 }), (written, step) => {
      const read = [];
      const reader = new StatementReader({
        remark() {},
        define() {},
        insert: () => (cells) => read.push(cells),
        damage: assert.fail,
      });
      const bytes = Buffer.from(tableSql('t', { columns: ['id#', 'a', 'b'], rows: written }), 'latin1');
      for (let at = 0; at < bytes.length; at += step) reader.write(bytes.subarray(at, at + step));
      assert.equal(reader.end().cutOff, false);
      assert.deepEqual(
        read,
        written.map(([id, ...texts]) => [String(id), ...texts]),
      );
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 300 });
  });
});
