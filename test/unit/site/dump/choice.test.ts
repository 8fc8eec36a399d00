import assert from 'node:assert/strict';
import path from 'node:path';
import { dump, siteIn } from '../../../support/dump';
import { folderWith } from '../../../support/folder';
import { openFolder, openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const named = (blogname, more = {}) => dump({ options: { blogname, home: `https://${blogname}.test` }, ...more });

describe('which dump is the site', () => {
  it('is the newest, ahead of any export', async () => {
    const { site, messages } = await siteIn({
      'site.xml': wxr(),
      'db/a.sql': named('old', { date: '2024-01-01 00:00:00' }),
      'db/b.sql': named('new', { date: '2025-01-01 00:00:00' }),
    });
    assert.equal(site.title, 'new');
    assert.match(messages.join('\n'), /dump of https:\/\/old\.test is not in use/);
  });

  it('is none that came with a plugin', async () => {
    const plugin = { 'shop.php': '<?php /* Plugin Name: Shop */', 'tests/site.sql': named('fixture') };
    const { site, messages } = await siteIn(plugin);
    assert.equal(site.kind, 'sample');
    assert.match(messages.join(), /inside a plugin/);
  });

  it('is the one beside a Local site', async () => {
    const local = folderWith({ 'app/sql/local.sql': named('local'), 'app/public/wp-content/index.php': '<?php' });
    for (const folder of ['app/public', 'app/public/wp-content']) {
      const project = await openFolder(path.join(local, folder));
      assert.equal((await project.project()).site.title, 'local');
    }
  });

  it('is the main site of a network', async () => {
    const { site, messages } = await siteIn({ 'site.sql': named('second', { prefix: 'wp_2_' }) + named('main') });
    assert.deepEqual([site.title, site.database.tables.has('2_posts')], ['main', false]);
    assert.match(messages.join(), /multisite network.*https:\/\/main\.test/);
  });

  it("is the one with wp-config.php's prefix, among several in a file", async () => {
    const sql = named('large', { posts: [{ id: 1 }] }) + named('small', { prefix: 'sm_' });
    const { site, messages } = await siteIn({
      'site.sql': sql,
      'wp-config.php': "<?php define('DB_NAME', 'a'); $table_prefix = 'sm_';",
    });
    assert.equal(site.title, 'small');
    assert.match(messages.join(), /several sites.*not https:\/\/large\.test/);
  });

  it('follows the disk, and gives way to signpost.json', async () => {
    const project = await openProject({ 'site.sql': named('before') });
    assert.equal((await project.project()).site.title, 'before');
    project.write({ 'site.sql': named('afterwards'), 'signpost.json': { options: { permalink_structure: '' } } });
    const { site } = await project.project();
    assert.deepEqual([site.title, site.options.permalink_structure], ['afterwards', '']);
  });
});
