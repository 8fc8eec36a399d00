import assert from 'node:assert/strict';
import { dump, rowsIn, siteIn } from '../support/dump';
import { startMariaDb } from '../support/mariadb';
import { AWKWARD, SET_UP, SITE } from './site';

describe('what mariadb-dump writes', () => {
  let server;
  let usual;
  before(async () => {
    server = await startMariaDb();
    server.sql(SET_UP);
    usual = (await siteIn({ 'site.sql': server.dump('shop') })).site;
  });
  after(() => server?.stop());

  it('gives the values and definitions that the database has', () => {
    assert.equal(usual.title, 'Café');
    assert.deepEqual(usual.options.settings, SITE.options.settings);
    assert.equal(usual.contentOf(usual.posts[0]).text, AWKWARD);
    const rows = rowsIn(usual);
    assert.deepEqual(rows.readings, [
      ['1', 'first', '-1.50', Uint8Array.of(0, 0xff, 0x27, 0x80, 0x5c, 0x0a), 'a,b', null],
      ['2', '', null, '', 'c', null],
    ]);
    assert.deepEqual([rows.terms.length, rows.visit_log, rows.titles], [1, [], undefined]);
    const { columns, keys } = usual.database.tables.get('readings');
    assert.deepEqual(columns.slice(0, 2), [
      { name: 'id', type: 'int', nullable: false, autoIncrement: true },
      { name: 'label', type: 'varchar', nullable: false, default: "it's, (new)", autoIncrement: false },
    ]);
    assert.equal('default' in columns[5], false);
    assert.deepEqual(keys, [
      { kind: 'primary', name: 'PRIMARY', columns: ['id'] },
      { kind: 'unique', name: 'by_label', columns: ['label', 'kind'] },
    ]);
  });

  for (const flags of [
    '--skip-extended-insert --complete-insert shop',
    '--compact --hex-blob shop',
    '--skip-opt --skip-quote-names --insert-ignore shop',
    '--replace --no-autocommit --single-transaction --order-by-primary shop',
    '--compatible=ansi shop',
    '--routines --triggers --events --add-drop-database --databases shop',
    '--all-databases',
    '--default-character-set=latin1 shop',
    '--default-character-set=utf8 --skip-comments --skip-dump-date shop',
    '--no-create-info --complete-insert shop',
  ]) {
    it(`is read the same with ${flags}`, async () => {
      const { site, messages } = await siteIn({ 'site.sql': server.dump(...flags.split(' ')) });
      assert.deepEqual(messages, []);
      const filled = (one) => Object.entries(rowsIn(one)).filter(([, rows]) => rows.length > 0);
      assert.deepEqual(filled(site), filled(usual));
    });
  }

  it("has WordPress's tables without any definition or column list", async () => {
    const { site } = await siteIn({ 'site.sql': server.dump('--no-create-info', 'shop') });
    assert.deepEqual(rowsIn(site).posts, rowsIn(usual).posts);
    assert.equal(site.database.tables.has('readings'), false);
  });

  it('is no site with --no-data', async () => {
    const { site, messages } = await siteIn({ 'schema.sql': server.dump('--no-data', 'shop') });
    assert.deepEqual([site.kind, messages], ['sample', []]);
  });

  it('gives the text of a site that keeps UTF-8 in latin1 tables', async () => {
    const old = dump({ ...SITE, options: { blogname: 'Żółć “☃”', list: ['日本', 'Á'] } });
    server.sql(`CREATE DATABASE old; USE old;\n${old.replaceAll('utf8mb4', 'latin1')}`);
    for (const charset of ['utf8mb4', 'latin1']) {
      const { site } = await siteIn({ 'site.sql': server.dump(`--default-character-set=${charset}`, 'old') });
      assert.deepEqual([site.title, site.options.list], ['Żółć “☃”', ['日本', 'Á']], charset);
    }
  });
});
