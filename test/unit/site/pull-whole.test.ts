import assert from 'node:assert/strict';
import path from 'node:path';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { folderWith, REPOSITORY } from '../../support/folder';
import { openProject } from '../../support/project';
import { assertFails, credentials, onPages, pull, start } from './pulling';
import { closeMocks, mockSite, refusal } from './rest-mock';

const ONE_PAGE = { 'X-WP-Total': 1, 'X-WP-TotalPages': 1 };
const idsIn = (text) => JSON.parse(text).posts.map(({ id }) => id);
const answering = (routes) => (request) => routes[request.route.replace('/wp/v2/', '')]?.(request);
const one = (item) => () => ({ headers: ONE_PAGE, json: [item] });

describe('a pull gets all of a list', () => {
  afterEach(closeMocks);

  for (const [kind, isHidden, count] of [
    ['a short page', (id) => id === 7, 248],
    ['pages that WordPress has emptied', (id) => id <= 200, 49],
  ]) {
    for (const hasHeaders of [true, false]) {
      it(`past ${kind}, ${hasHeaders ? 'with' : 'without'} the paging headers`, async () => {
        const intercept = onPages(({ normal }) =>
          normal.status
            ? normal
            : { headers: hasHeaders ? normal.headers : {}, json: normal.json.filter(({ id }) => !isHidden(id)) },
        );
        assert.equal((await pull({ pageCount: 249, intercept })).pages, count);
      });
    }
  }

  for (const [pageCount, added] of [
    [250, []],
    [250, [300]],
    [101, []],
  ]) {
    it(`when one of ${pageCount} posts is deleted meanwhile, and ${added.length} added`, async () => {
      const intercept = onPages(() => {
        if (site.ids[0] === 1) site.ids.splice(0, Infinity, ...site.ids.slice(1), ...added);
      });
      const site = await mockSite({ pageCount, intercept });
      const { done, text } = start(site);
      await done;
      assert.deepEqual(idsIn(text()), [1, ...site.ids]);
    });
  }

  for (const hasHeaders of [true, false]) {
    it(`with other people's published posts, which an Author may not edit, ${hasHeaders ? 'with' : 'without'} a total`, async () => {
      const intercept = onPages(({ query, normal }) => {
        const headers = hasHeaders ? normal.headers : {};
        const json = query.has('context') ? [{ id: 2, content: { raw: '[mine]' } }] : normal.json;
        return normal.status ? normal : { headers, json };
      });
      const { text, missing } = await pull({ intercept }, { credentials });
      assert.deepEqual(
        JSON.parse(text).posts.map(({ content }) => content),
        ['Text 1', '[mine]', 'Text 3'],
      );
      assert.match(missing[0], /^Unpublished posts of type page.*may not edit them all/);
    });
  }

  it('but for the text of a post that crashes the site', async () => {
    const intercept = onPages(({ normal }) =>
      JSON.stringify(normal).includes('"Text 130"') ? { status: 500 } : normal,
    );
    const { text, missing } = await pull({ pageCount: 150, intercept });
    const { posts } = JSON.parse(text);
    assert.deepEqual([posts.length, posts.filter(({ content }) => !content).map(({ id }) => id)], [150, [130]]);
    assert.ok(missing.includes('The content of page 130: the site fails when it renders this.'));
  });

  it('with few requests when every excerpt crashes the site', async () => {
    const intercept = onPages(({ query }) => (query.get('_fields').includes('excerpt') ? { status: 500 } : undefined));
    const site = await mockSite({ pageCount: 400, intercept });
    const { done, text } = start(site, { credentials });
    assert.match((await done).missing.join(), /The excerpt of each later page/);
    assert.equal(JSON.parse(text()).posts.filter(({ content }) => content).length, 400);
    assert.ok(site.requests.length < 100);
  });
});

describe('a snapshot that has more than the pull', () => {
  afterEach(closeMocks);
  const posts = one({ id: 9, slug: 'hello' });
  const refused = answering({ posts: () => refusal(403, 'firewall') });

  it('is kept when the site now withholds its posts, until that is allowed', async () => {
    const { text: whole } = await pull({ intercept: answering({ posts }) });
    await assertFails(await mockSite({ intercept: refused }), {}, /was kept.*Posts of type post: .*403/, whole);
    const { text } = await pull({ intercept: refused }, { allowPartial: true }, whole);
    assert.deepEqual(idsIn(text), [1, 2, 3]);
    assert.equal((await pull({ intercept: refused }, {}, text)).pages, 3);
  });

  it('is kept when it was pulled with a password, and not the other way round', async () => {
    const { text: open } = await pull({});
    const { text: whole } = await pull({}, { credentials }, open);
    await assertFails(await mockSite(), {}, /was kept.*Drafts/, whole);
  });

  it('is replaced when posts are simply gone', async () => {
    const { text } = await pull({ pageCount: 9, intercept: answering({ posts }) });
    assert.deepEqual(idsIn((await pull({}, {}, text)).text), [1, 2, 3]);
  });

  it('makes the request and the command line say what would allow it', async () => {
    const site = await mockSite();
    const project = await openProject({});
    await project.request('signpost/pullSite', { url: site.url, credentials });
    await assert.rejects(project.request('signpost/pullSite', { url: site.url }), {
      data: { retryWith: 'allowPartial' },
    });
    const args = [path.join(REPOSITORY, 'dist/wp-signpost.js'), 'pull', site.url, '--root', project.root];
    const run = (...flags) => promisify(execFile)(process.execPath, [...args, ...flags], { cwd: folderWith() });
    await assert.rejects(run(), { code: 2, stderr: /add --allow-partial/ });
    assert.match((await run('--allow-partial')).stdout, /^Saved 3 pages/);
  });
});

describe('the category base of a pull', () => {
  afterEach(closeMocks);

  async function optionsWith(categoryPath) {
    const intercept = answering({
      posts: () => one({ id: 9, slug: 'hi', date: '2025-03-04T10:00:00', link: `${site.url}/news/2025/03/hi/` })(),
      categories: () => one({ id: 5, slug: 'press', link: site.url + categoryPath })(),
    });
    const site = await mockSite({ intercept });
    const { done, text } = start(site);
    const { missing } = await done;
    const { permalink_structure, category_base } = JSON.parse(text()).options;
    assert.equal(permalink_structure, '/news/%year%/%monthnum%/%postname%/');
    return [category_base, missing.some((line) => line.includes('category_base'))];
  }

  it('is what the links show', async () => {
    assert.deepEqual(await optionsWith('/news/category/press/'), [undefined, false]);
    assert.deepEqual(await optionsWith('/topics/press/'), ['topics', false]);
  });

  it('is left alone, with a note, where a plugin strips it', async () => {
    assert.deepEqual(await optionsWith('/news/press/'), [undefined, true]);
    assert.deepEqual(await optionsWith('/press/'), [undefined, true]);
  });
});
