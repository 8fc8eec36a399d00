import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { createTable, dump, siteIn } from '../../../support/dump';
import { SITE } from './site';

const SQL = dump(SITE);
const idsOf = ({ posts }) => posts.map(({ id }) => id);

describe('a damaged dump', () => {
  it('gives the rows before a cut, and says where that is', async () => {
    const cut = SQL.slice(0, SQL.indexOf("'Hello'"));
    const { site, messages } = await siteIn({ 'site.sql': cut });
    assert.deepEqual([idsOf(site), site.partial], [[2, 3], true]);
    assert.match(messages.join(), new RegExp(`cut off at line ${cut.split('\n').length}, .* rows of wp_posts`));
  });

  it('is known to be cut between two statements, by the missing last line', async () => {
    const { site, messages } = await siteIn({ 'site.sql': SQL.slice(0, SQL.lastIndexOf('DROP TABLE')) });
    assert.deepEqual([idsOf(site), site.partial], [[2, 3, 4, 8], true]);
    assert.match(messages.join(), /cut off .* after the rows of wp_terms/);
  });

  for (const [name, bytes] of [
    ['site.sql.gz', gzipSync(SQL).subarray(0, -40)],
    ['site.sql.zip', zipSync({ 'site.sql': Buffer.from(SQL) }).subarray(0, -120)],
  ]) {
    it(`gives what is whole in a cut-off ${name}`, async () => {
      const { site, messages } = await siteIn({ [name]: bytes });
      assert.deepEqual(idsOf(site), [2, 3, 4, 8]);
      assert.match(messages.join(), /cut off .*zip data is damaged or incomplete/);
    });
  }

  it('loses only a broken row', async () => {
    const { site, messages } = await siteIn({ 'site.sql': SQL.replace("'Team',", '') });
    assert.deepEqual(idsOf(site), [2, 4, 8]);
    assert.match(messages.join(), /a row of wp_posts has 22 values for 23 columns/);
  });

  it('is reported when the tool failed, and left nothing or its error', async () => {
    const { messages } = await siteIn({ 'site.sql': '', 'a.sql': 'mysqldump: Got error: 1045: Access denied' });
    assert.match(messages.join(), /error of a dump that failed.*it is empty/);
  });

  it('is refused with the cause when its lines end in CR alone', async () =>
    assert.match((await siteIn({ 'site.sql': SQL.replaceAll('\n', '\r') })).messages.join(), /CR alone/));

  it('is refused with the cause when it ends before the options', async () => {
    const sql = dump({ tables: { comments: [{ comment_approved: '1' }] } });
    const { site, messages } = await siteIn({ 'site.sql': sql.slice(0, sql.indexOf("'siteurl'")) });
    assert.equal(site.kind, 'sample');
    assert.match(messages.join(), /cut off or damaged before the site’s options/);
  });
});

describe('SQL that is no site', () => {
  const SCHEMA = `${createTable('wp_shop_items', ['id#', 'name'])}INSERT INTO wp_options VALUES (1,'shop','1','yes');`;

  it('is passed over in silence', async () => {
    const { site, messages } = await siteIn({ 'schema.sql': SCHEMA, 'query.sql': 'SELECT 1;', 'empty.sql': '' });
    assert.deepEqual([site.kind, messages], ['sample', []]);
  });

  it('is refused with the cause when signpost.json names it', async () => {
    const { messages } = await siteIn({ 'schema.sql': SCHEMA, 'signpost.json': { content: ['schema.sql'] } });
    assert.match(messages.join(), /not read: it has no options of a site/);
  });
});
