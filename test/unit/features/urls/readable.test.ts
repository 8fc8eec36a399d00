import assert from 'node:assert/strict';
import { wxr } from '../../../support/wxr';
import { onInit, siteWith } from './site';

describe('a host typed without its scheme', () => {
  it('is no part of the path', async () => {
    const { editor, trace } = await siteWith('', { home: 'https://harbour' });
    const pathsOf = (urls) => Promise.all(urls.map(async (url) => (await trace(url)).url));
    const hosts = [
      'harbour',
      'example.com',
      'www.shop.museum',
      '//staging.co.uk',
      'localhost:8080',
      '10.0.0.2',
      ' a.test',
    ];
    for (const host of hosts) assert.deepEqual(await pathsOf([`${host}/about/?a=b`, host]), ['/about/?a=b', '/'], host);
    const paths = ['about/team', 'robots.txt', 'sw.js', 'index.php/about/', 'v1.2/docs', '?url=a.com/b'];
    assert.deepEqual(await pathsOf([...paths, '/a.com/b', '//about/']), [
      ...paths.map((path) => `/${path}`),
      '/a.com/b',
      '//about/',
    ]);

    const subject = { kind: 'shortcodes', content: '[cmwizard]' };
    assert.equal(
      (await editor.request('signpost/preview', { subject, url: 'localhost:8080/about/' })).url,
      'https://harbour/about/',
    );
  });
});

describe('a callback with no name', () => {
  it('is never called {closure} in a trace, a tree or a hover', async () => {
    const { editor, trace } = await siteWith(`
      ${onInit("add_rewrite_rule('^tide/(\\d+)/?$', 'index.php?tide=$matches[1]', 'top');")}
      add_filter('query_vars', fn($vars) => [...$vars, 'tide']);
      add_action('template_redirect', function () { if (get_query_var('tide')) { echo 'High'; exit; } });
      add_filter('template_include', fn($file) => theirs($file));
      add_shortcode('tide', fn() => 'High');`);
    editor.edit('page.html', '[ti$0de]');
    const answer = await trace('/tide/1/');
    assert.equal(answer.handlers[0].callback.label, 'an anonymous function');
    assert.deepEqual(
      answer.vars[0].readers.map(({ label }) => label),
      ['plugin.php'],
    );
    const [plugin] = await editor.tree('routes');
    const shown = [answer, await trace('/about/'), await editor.tree('routes', plugin.id), await editor.tree('pages')];
    assert.doesNotMatch(JSON.stringify([shown, await editor.tree('shortcodes'), await editor.hover()]), /closure/);
  });
});

describe('a post type in the Routes tree', () => {
  const examplesOf = async (code) => {
    const site = wxr({
      posts: [{ id: 1, title: 'Moby Dick', type: 'book' }],
      terms: [{ id: 2, slug: 'sea', name: 'Sea', taxonomy: 'genre' }],
    });
    const { editor, trace } = await siteWith(onInit(code), {}, { 'site.xml': site });
    const [type] = await editor.tree('routes', (await editor.tree('routes'))[0].id);
    const examples = await editor.tree('routes', type.id);
    let count = 0;
    for (const { id, data } of examples) {
      const patterns = (await editor.tree('routes', id)).map(({ label }) => label);
      assert.ok(patterns.includes((await trace(data.url)).rule), data.url);
      count += patterns.length;
    }
    assert.match(type.description, new RegExp(` ${count} rules$`));
    return examples.map(({ label, description }) => `${description.split(' ')[0]} ${label}`);
  };

  it('is its few example URLs, each over the patterns that take it', async () => {
    const [archive, single, attachment, ...others] = await examplesOf(
      "register_post_type('book', ['public' => true, 'has_archive' => 'library']);",
    );
    assert.deepEqual([archive, single, others], ['archive /library/', 'single /book/moby-dick/', []]);
    assert.match(attachment, /^attachment \/book\//);
    assert.deepEqual(await examplesOf("register_taxonomy('genre', 'post');"), ['term /genre/sea/']);
  });

  it('makes a URL up where the site has no such post', async () => {
    const [single] = await examplesOf("register_post_type('boat', ['public' => true, 'query_var' => false]);");
    assert.match(single, /^single \/boat\/[\w-]+\/$/);
  });
});
