import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { encode } from 'iconv-lite';
import { postById } from '../../../server/src/site/lookup';
import { locate } from '../../../server/src/text/sourced-text';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';
import { BAKERY, titlesOf } from '../site/support';

const SNAPSHOT = fs.readFileSync(path.join(__dirname, 'fixtures/version-1.json'), 'utf8');
const siteAt = (home, title) => wxr({ home, title, posts: [{ id: title.length, title }] });
const TWO_SITES = { 'a.xml': siteAt('http://a.test', 'Alpha'), 'b (1).xml': siteAt('http://b.test', 'Beta') };
const summaryOf = async (project) => (await project.diagnostics()).map(({ code, file }) => `${file} ${code}`);

async function choose(project, file) {
  const { uri, edits } = await project.request('signpost/chooseSite', { uris: [project.uri(file)] });
  assert.equal(uri, project.uri('signpost.json'));
  if (!fs.existsSync(new URL(uri))) project.write({ 'signpost.json': '' });
  return project.applyEdit({ changes: { [uri]: edits } })['signpost.json'];
}

describe("a workspace's content", () => {
  it('is a labelled sample when there is none, whatever other XML there is', async () => {
    const feed = '<rss><channel><item><title>A feed</title></item></channel></rss>';
    const project = await openProject({ 'phpcs.xml': '<ruleset/>', 'feed.xml': feed, 'empty.xml': '' });
    assert.equal((await project.tree('pages'))[0].label, 'Sample site');
    assert.ok((await titlesOf(project)).includes('Team'));
    assert.deepEqual(await project.diagnostics(), []);
  });

  it('says why the sample stands in for a dump that was refused', async () => {
    const project = await openProject({ 'database.sql': '' });
    const cause = 'database.sql: This file was not read: it is empty.';
    assert.equal((await project.tree('pages'))[0].description, cause);
    assert.equal((await project.request('signpost/siteSummary', {})).content.warning, cause);
  });

  it('says why a file that signpost.json names is no export', async () => {
    const project = await openProject({ 'phpcs.xml': '<ruleset/>', 'signpost.json': { content: ['phpcs.xml'] } });
    assert.match((await project.diagnostics('phpcs.xml'))[0].message, /not a WordPress export/);
  });

  it('says so when a file that is named like an export is empty', async () => {
    const project = await openProject({ 'shop.WordPress.2024-05-06.xml': '' });
    assert.match((await project.diagnostics())[0].message, /it is empty/);
  });

  it('follows unsaved edits, and the disk again once they are dropped', async () => {
    const project = await openProject({ 'site.xml': wxr(BAKERY) });
    project.edit('site.xml', wxr(BAKERY).replace('[About]', '[Story]'));
    assert.equal((await titlesOf(project))[0], 'Story');
    project.closeDocument('site.xml');
    assert.equal((await titlesOf(project))[0], 'About');
  });

  it('is not garbled by an editor that opens a code page as UTF-8', async () => {
    const bytes = encode(siteAt('http://a.test', 'Été').replace('UTF-8', 'ISO-8859-1'), 'latin1');
    const project = await openProject({ 'site.xml': bytes });
    project.edit('site.xml', bytes.toString());
    assert.deepEqual(await titlesOf(project), ['Été']);
  });

  it('stays the same object while other files change', async () => {
    const project = await openProject({ 'site.xml': wxr(BAKERY), 'a.php': '<?php', 'phpcs.xml': '<a/>' });
    const { site } = await project.project();
    project.write({ 'a.php': '<?php f();', 'phpcs.xml': '<b/> ' });
    assert.ok((await project.project()).site === site);
  });

  it('takes the newer of two exports of one site where they differ', async () => {
    const on = (day, title) =>
      wxr({ posts: [{ id: 1, title }] }).replace('<link>', `<pubDate>${day} Jan 2024</pubDate>$&`);
    assert.deepEqual(await titlesOf(await openProject({ 'a.xml': on(1, 'Old'), 'b.xml': on(9, 'New') })), ['New']);
  });

  it('is one of several sites, never a mix', async () => {
    const project = await openProject({ ...TWO_SITES, 'more/a.xml': siteAt('https://a.test/', 'Alpha too') });
    assert.deepEqual(await titlesOf(project), ['Alpha', 'Alpha too']);
    assert.deepEqual(await summaryOf(project), ['b (1).xml input/several-sites']);
    assert.equal((await project.tree('pages'))[0].command.command, 'signpost.chooseSite');
  });

  it('is the site that the user chooses, and the others stay on offer', async () => {
    const project = await openProject(TWO_SITES);
    assert.deepEqual(JSON.parse(await choose(project, 'b (1).xml')), { content: ['b (1).xml'] });
    assert.deepEqual([await titlesOf(project), await summaryOf(project)], [['Beta'], []]);
    const { sites } = await project.request('signpost/sites');
    assert.deepEqual(
      sites.map(({ title, files, inUse }) => [title, files, inUse]),
      [
        ['Alpha', ['a.xml'], false],
        ['Beta', ['b (1).xml'], true],
      ],
    );
  });

  it('is chosen without losing the comments of signpost.json', async () => {
    const written = '// Ours\n{\n\t"options": {} // none yet\n}\n';
    const text = await choose(await openProject({ ...TWO_SITES, 'signpost.json': written }), 'a.xml');
    assert.equal(text, '// Ours\n{\n\t"content": ["a.xml"],\n\t"options": {} // none yet\n}\n');
  });

  it('is not chosen into a signpost.json that is broken', async () => {
    const project = await openProject({ ...TWO_SITES, 'signpost.json': '{ "options": ' });
    await assert.rejects(choose(project, 'a.xml'), /not a valid JSON object/);
  });
});

describe('a snapshot', () => {
  const open = (text) => openProject({ 'shop.signpost-site.json': text });

  it('of version 1 is read, with positions', async () => {
    const project = await open(`\ufeff${SNAPSHOT}`);
    const { site, problems } = await project.project();
    assert.deepEqual([problems, await titlesOf(project)], [[], ['Welcome', 'Prices & Terms']]);
    assert.deepEqual([site.options.home, site.options.page_on_front], ['https://shop.test', 2]);
    assert.deepEqual(site.menuLocations, { primary: 'main' });
    assert.deepEqual(site.menus[0].items[0].classes, ['wide']);
    assert.deepEqual(postById(site, 4).terms, [{ taxonomy: 'category', slug: 'news' }]);
    assert.ok(postById(site, 3).password);
    const content = site.contentOf(postById(site, 2));
    assert.equal(project.describe(locate(content, content.text.indexOf('['))).text, '[gallery ids=\\"1\\"]');
  });

  const REFUSED = {
    'of a newer version': [SNAPSHOT.replace('"version": 1', '"version": 2'), /version 2 snapshot.*up to version 1/],
    'that is cut off': [SNAPSHOT.slice(0, 200), /not valid JSON/],
    'with a wrong value': [SNAPSHOT.replace('"type": "page"', '"type": 3'), /posts\.0\.type is wrong/],
    'that is other JSON': ['null', /lacks "format"/],
  };
  for (const [kind, [text, cause]] of Object.entries(REFUSED)) {
    it(`${kind} is refused with the cause`, async () => {
      const project = await open(text);
      assert.match((await project.diagnostics('shop.signpost-site.json'))[0].message, cause);
      assert.equal((await project.project()).site.kind, 'sample');
    });
  }

  it('is not mixed with an export of the same site', async () => {
    const project = await openProject({
      'shop.signpost-site.json': SNAPSHOT,
      'a.xml': siteAt('https://shop.test', 'Older'),
    });
    assert.deepEqual(await titlesOf(project), ['Welcome', 'Prices & Terms']);
  });
});

describe("a post's document", () => {
  const FILES = {
    'site.xml': wxr({ posts: [{ id: 2, title: 'Welcome', content: 'Old\ntext' }, { id: 3 }] }),
    'shop.signpost-site.json': SNAPSHOT,
  };
  for (const [name, written] of Object.entries(FILES)) {
    it(`saves back into ${name}`, async () => {
      const project = await openProject({ [name]: written });
      const { uri, editable } = await project.request('signpost/postDocument', { id: 2 });
      assert.deepEqual([uri, editable], ['signpost-post:/2/welcome.html', true]);
      const text = 'New "é" ]]> \\ <b>\n';
      const { location, oldText, newText } = await project.request('signpost/postEdit', { uri, text });
      assert.equal(project.describe(location).text, oldText);
      project.applyEdit({ changes: { [location.uri]: [{ range: location.range, newText }] } });
      assert.equal((await project.request('signpost/postDocument', { uri })).text, text);
      assert.equal((await project.request('signpost/pageAt', { location })).id, 2);
      assert.deepEqual(await summaryOf(project), []);
    });
  }

  it('of the sample site is read-only', async () => {
    const project = await openProject({});
    const { uri, editable } = await project.request('signpost/postDocument', { id: 2 });
    assert.equal(editable, false);
    await assert.rejects(project.request('signpost/postEdit', { uri, text: '' }), /cannot be saved/);
    await assert.rejects(project.request('signpost/postDocument', { id: 999 }), /no post 999/);
  });
});
