import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { folderWith } from '../../../support/folder';
import { commitAll, git } from '../../../support/git';
import { openFolder } from '../../../support/project';
import { committedSite, PLUGIN, plugin, siteFiles, THEME } from './site';

const lineOf = (p, { uri, range }) => p.text(p.nameOf(uri)).split('\n')[range.start.line].trim();

describe('what a change breaks', () => {
  it('follows an unsaved slug to the URLs that move, the line, and what links there', async () => {
    const { p, diff, changes } = await committedSite();
    assert.deepEqual(await changes(), {});
    p.edit(PLUGIN, plugin({ slug: 'fleet' }));
    assert.deepEqual(await changes(), {
      '/boats/tern/': 'moves /fleet/tern/',
      '/boats/skua/': 'moves /fleet/skua/',
      '/boats/puffin/': 'moves /fleet/puffin/',
      '/boats/puffin/feed/': 'moves /fleet/puffin/feed/ broken',
      '/boats/': 'moves /fleet/ broken',
      '/boats/feed/': 'moves /fleet/feed/ broken',
      '/boats/page/2/': 'moves /fleet/page/2/ broken',
    });
    const { urls, groups } = await diff();
    const { before, after, from } = urls.find(({ url }) => url === '/boats/');
    assert.deepEqual([before.status, after.status, from.map(({ label }) => label)], [200, 404, ['page “About”']]);
    assert.deepEqual(
      groups.map(({ summary, cause }) => [summary, lineOf(p, cause)]),
      [
        ['4 URLs under /boats/ will move to /fleet/, with no redirect', "'rewrite' => array( 'slug' => 'fleet' ),"],
        ['3 URLs under /boats/ will redirect to /fleet/', "'rewrite' => array( 'slug' => 'fleet' ),"],
      ],
    );
    p.edit(PLUGIN, `${plugin()}\n// Only a comment.`);
    assert.deepEqual(await changes(), {});
  });

  it('tells a route that moves from one that dies, a page that is taken and a link that works again', async () => {
    const { p, diff, changes } = await committedSite();
    p.edit(PLUGIN, plugin({ tide: 'tides' }));
    assert.match(Object.entries(await changes()).join(), /^\/tide\/(\d{4})\/,moves \/tides\/\1\/ broken$/);
    p.edit(PLUGIN, plugin().replace(/\tadd_rewrite_rule.*\n/, ''));
    assert.deepEqual(Object.values(await changes()), ['dies broken']);
    assert.match(lineOf(p, (await diff()).groups[0].cause), /^add_rewrite_tag/);

    const rule = "add_rewrite_rule( '^(about/team|crew)/?$', 'index.php?post_type=boat', 'top' );";
    p.edit(PLUGIN, plugin({ more: rule }));
    assert.deepEqual(await changes(), { '/about/team/': 'taken broken', '/crew/': 'revives' });
    assert.equal(lineOf(p, (await diff()).groups[0].cause), rule);
  });

  it('is sure beside code that it cannot read, where the stored rules show that to take other URLs', async () => {
    const unread = {
      'wp-content/mu-plugins/a.php': "<?php add_action( 'init', fn() => register_post_type( computed() ) );",
    };
    const archiveAfterRenaming = async (options) => {
      const { p, diff } = await committedSite({}, commitAll(folderWith(siteFiles(unread, options))));
      p.edit(PLUGIN, plugin({ slug: 'fleet' }));
      const { certain, after } = (await diff()).urls.find(({ url }) => url === '/boats/');
      return [certain, after.status];
    };
    const stored = { 'boats/?$': 'index.php?post_type=boat' };
    assert.deepEqual(await archiveAfterRenaming({ rewrite_rules: stored }), [true, 404]);
    assert.deepEqual(await archiveAfterRenaming({ rewrite_rules: { ...stored, 'boat.+': 'index.php?p=2' } }), [
      false,
      undefined,
    ]);
    assert.deepEqual(await archiveAfterRenaming({}), [false, undefined]);
  });

  it('sees files that come and go, and a theme header', async () => {
    const { p, root, changes } = await committedSite({
      'wp-content/themes/base/style.css': '/* Theme Name: Base */',
      'wp-content/themes/base/page.php': '<?php',
    });
    const boats = { '/boats/tern/': 'changes', '/boats/skua/': 'changes', '/boats/puffin/': 'changes' };
    p.write({ [`${THEME}/single-boat.php`]: null });
    assert.deepEqual(await changes(), boats);
    commitAll(root);
    assert.deepEqual(await changes(), {});
    assert.deepEqual(await changes({ ref: 'HEAD~1' }), boats);
    p.write({ [`${THEME}/page-about.php`]: '<?php' });
    assert.deepEqual(await changes(), { '/about/': 'changes' });
    p.write({ [`${THEME}/style.css`]: '/* Theme Name: Quay\nTemplate: base */' });
    assert.deepEqual(await changes(), { '/about/': 'changes', '/about/team/': 'changes' });
  });

  it('lists the shortcodes and attributes that go away while in use', async () => {
    const { p, diff } = await committedSite();
    const losses = async () => (await diff()).shortcodes.map(({ summary, uses }) => [summary, uses.length]);
    p.edit(PLUGIN, plugin({ attribute: 'place' }));
    assert.deepEqual(await losses(), [['[mooring] will drop "berth", which is used once', 1]]);
    p.edit(PLUGIN, plugin({ tag: 'berthing' }));
    assert.deepEqual(await losses(), [['[mooring] will go away, but is used 2 times', 2]]);
  });

  it('says what deactivating a plugin does, with no git', async () => {
    const { p, diff, changes } = await committedSite({}, folderWith(siteFiles()));
    assert.equal((await changes({ without: 'harbour' }))['/boats/tern/'], 'dies broken');
    const { shortcodes, groups } = await diff({ without: 'Harbour' });
    assert.deepEqual([shortcodes[0].tag, p.nameOf(groups[0].cause.uri)], ['mooring', PLUGIN]);
    await assert.rejects(diff({ without: 'harbor' }), /No plugin "harbor" is active here. Did you mean "harbour"/);
    await assert.rejects(diff(), /no code here is in a git repository/);
  });

  it('takes what git ignores, and a dump or signpost.json that it lacks, to be on both sides', async () => {
    const ignored = await committedSite({ '.gitignore': 'plugins\n' });
    ignored.p.edit(PLUGIN, plugin({ slug: 'fleet' }));
    ignored.p.edit(`${THEME}/index.php`, '<?php // Touched.');
    assert.deepEqual(await ignored.changes(), {});

    const { p, changes } = await committedSite({ 'site.sql': '' });
    p.write({ 'site.sql': siteFiles()['site.sql'], 'signpost.json': '{ "options": { "category_base": "kind" } }' });
    p.edit(`${THEME}/index.php`, '<?php // Touched.');
    assert.deepEqual(await changes(), {});
  });

  it('finds a repository inside the site, a site inside a repository, and a submodule', async () => {
    const inside = folderWith(siteFiles());
    commitAll(path.join(inside, path.dirname(PLUGIN)));
    const nested = Object.entries(siteFiles()).map(([name, text]) => [`web/${name}`, text]);
    const around = path.join(commitAll(folderWith(Object.fromEntries(nested))), 'web');
    const withModule = folderWith(siteFiles());
    commitAll(path.join(withModule, path.dirname(PLUGIN)));
    for (const root of [inside, around, commitAll(withModule)]) {
      const { p, changes } = await committedSite({}, root);
      p.write({ [PLUGIN]: plugin({ slug: 'fleet' }) });
      assert.equal((await changes())['/boats/'], 'moves /fleet/ broken', root);
    }
  });

  it('leaves the index alone, and names a bad ref, a shallow clone and a lack of trust', async () => {
    const { p, root, diff } = await committedSite();
    p.write({ [PLUGIN]: plugin({ slug: 'fleet' }) });
    fs.utimesSync(path.join(root, THEME, 'index.php'), 1, 1);
    const index = fs.readFileSync(path.join(root, '.git/index'));
    await diff();
    assert.deepEqual(fs.readFileSync(path.join(root, '.git/index')), index);
    for (const ref of ['nowhere', '--output=x']) await assert.rejects(diff({ ref }), /git knows no commit/);

    const clone = folderWith();
    git(clone, 'clone', '--depth', '1', pathToFileURL(commitAll(root)).href, '.');
    await assert.rejects((await committedSite({}, clone)).diff({ ref: 'HEAD~1' }), /shallow clone.*--unshallow/);
    await assert.rejects((await openFolder(root)).request('signpost/diff'), /trusted workspace/);
  });

  it('adds the URLs of a list, a sitemap or an access log, without what visitors typed', async () => {
    const { p, changes } = await committedSite();
    p.edit(PLUGIN, plugin({ tide: 'tides' }));
    const logged = (request, status) =>
      `10.0.0.1 - - [06/May/2024:09:30:00 +0000] "${request} HTTP/1.1" ${status} 5 "-" "x"`;
    const log = [
      logged('GET /tide/1901/?email=a@b.test', 200),
      logged('GET /tide/1902/', 404),
      logged('POST /tide/1903/', 200),
    ];
    const lists = {
      'plain.txt': '\ufeff# Old\r\nhttps://live.test/tide/1901/#top\r\n',
      'wide.txt': Buffer.from('\ufeff/tide/1901/', 'utf16le'),
      'report.csv': 'Title,URL,Hits\n"A, b","https://live.test/tide/1901/",4\n',
      'sitemap.xml': '<?xml version="1.0"?><urlset><url><loc> https://live.test/tide/1901/ </loc></url></urlset>',
      'access.log.gz': gzipSync(log.join('\n')),
    };
    const folder = folderWith({
      ...lists,
      'index.xml': '<sitemapindex><sitemap><loc>https://a.test/b.xml</loc>',
      empty: '',
    });
    for (const name of Object.keys(lists)) {
      const added = Object.entries(await changes({ urlsFrom: path.join(folder, name) })).filter(([url]) =>
        url.includes('/190'),
      );
      assert.deepEqual(added, [['/tide/1901/', 'moves /tides/1901/ broken']], name);
    }
    await assert.rejects(changes({ urlsFrom: path.join(folder, 'index.xml') }), /only lists other sitemaps/);
    await assert.rejects(changes({ urlsFrom: path.join(folder, 'empty') }), /has no URLs/);
    await assert.rejects(changes({ urlsFrom: path.join(folder, 'absent') }), /no such file/);
  });

  it('shows each group as a row, over its URLs and their links', async () => {
    const { p } = await committedSite();
    const level = (parent) => p.request('signpost/diffTree', { parent });
    assert.equal((await level())[0].label, 'Nothing changes');
    p.edit(PLUGIN, plugin({ slug: 'fleet' }));
    const [group] = await level();
    const [url] = await level(group.id);
    assert.deepEqual(
      [group.label, group.description, url.label, url.description],
      ['Moves: /boats/ → /fleet/', '4 URLs · harbour.php:7', '/boats/', '→ /fleet/ · 1 link'],
    );
    assert.deepEqual(
      (await level(url.id)).map(({ label }) => label),
      ['page “About”'],
    );
  });

  it('finds by running what reading cannot see, and hides a new file from the earlier side', async () => {
    const { p, changes } = await committedSite();
    const hidden = `eval( 'add_action( "template_redirect", function () { if ( is_page( 3 ) ) { status_header( 410 ); exit; } } );' );`;
    p.write({ [PLUGIN]: plugin({ more: hidden }), [`${THEME}/page-about.php`]: '<?php' });
    assert.deepEqual(await changes({ live: true }), {
      '/about/': 'changes',
      '/about/team/': 'dies broken',
      '/about/team/feed/': 'dies broken',
    });
  });
});
