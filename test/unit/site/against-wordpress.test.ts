import assert from 'node:assert/strict';
import fc from 'fast-check';
import { permalinksOf } from '../../../server/src/project/pages/links';
import { pageByPath } from '../../../server/src/site/lookup';
import { sanitizeTitle } from '../../../server/src/site/slugs';
import { maybeUnserialize } from '../../../server/src/site/unserialize';
import { openProject } from '../../support/project';
import { runPhp, wordpress } from '../../support/wordpress';
import { siteOf, wxr } from '../../support/wxr';

const joined = (parts, separator = '') =>
  fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((chosen) => chosen.join(separator));

function assertAgree(inputs, ours, theirs) {
  const differing = inputs.map((input, at) => ({ input, ours: ours(input), theirs: theirs[at] }));
  assert.deepEqual(differing.filter((row) => JSON.stringify(row.ours) !== JSON.stringify(row.theirs)).slice(0, 8), []);
}

const SITE = {
  terms: [
    { id: 3, slug: 'news' },
    { id: 4, slug: 'local', parent: 'news' },
    { id: 5, slug: 'red', taxonomy: 'post_tag' },
    { id: 6, slug: 'prose', taxonomy: 'genre' },
    { id: 7, slug: 'crime', taxonomy: 'genre', parent: 'prose' },
  ],
  posts: [
    { id: 10, slug: 'about' },
    { id: 11, slug: 'team', parent: 10 },
    { id: 12, slug: '%ce%b5', parent: 11 },
    { id: 13, slug: 'plan', status: 'draft' },
    { id: 14, slug: 'team', parent: 13 },
    { id: 15, slug: 'lost', parent: 999 },
    { id: 16, slug: 'home' },
    { id: 17, slug: 'secret', status: 'private' },
    { id: 20, type: 'post', slug: 'hello', terms: { category: ['local'] } },
    { id: 21, type: 'post', slug: 'soon', status: 'future', terms: { category: ['news'] } },
    { id: 30, type: 'attachment', slug: 'photo', parent: 11 },
    { id: 31, type: 'attachment', slug: '42', parent: 20 },
    { id: 32, type: 'attachment', slug: 'about' },
    { id: 40, type: 'book', slug: 'saga' },
    { id: 41, type: 'book', slug: 'part', parent: 40 },
    { id: 42, type: 'book', slug: 'next', status: 'draft' },
    { id: 43, type: 'book', slug: 'gone', status: 'sold' },
  ],
};
const PLUGIN = `<?php /* Plugin Name: Books */ add_action('init', function () {
  register_post_status('sold', ['public' => true]);
  register_post_type('book', ['public' => true, 'hierarchical' => true, 'has_archive' => 'library', 'rewrite' => ['slug' => 'about/books']]);
  register_taxonomy('genre', 'book', ['hierarchical' => true, 'rewrite' => ['hierarchical' => true, 'with_front' => false]]);
});`;

describe('the site model, against WordPress', () => {
  it('makes the same slugs', async () => {
    const latin = Array.from({ length: 0x2b0 }, (_, at) => `a${String.fromCharCode(at + 1)}b`);
    const parts = [
      ...'aZ9 -_./%é É ß Ω ж 日 – ’ × € \u00a0\u200b\t&;<>',
      '%C3',
      '&amp;',
      '&nbsp;',
      '<b>',

      'ệ',
      'ж'.repeat(34),
    ];
    const titles = [...latin, ...fc.sample(joined(parts), { seed: 1, numRuns: 1500 })];
    const theirs = await runPhp(
      'return array_map(fn ($t) => [sanitize_title($t), sanitize_title_for_query($t)], $input);',
      titles,
    );
    assertAgree(titles, (title) => [sanitizeTitle(title), sanitizeTitle(title, 'query')], theirs);
  });

  it('unserializes what PHP serializes, and leaves what PHP cannot read', async () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(joined([...'é"a;}𝒳']), fc.integer(), fc.constantFrom(null, true, false, 1.5)),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('k', 'é', '7'), tie('value'), { minKeys: 1, noNullPrototype: true }),
      ),
    }));
    const values = fc.sample(value, { seed: 2, numRuns: 300 });
    const written = await runPhp('return array_map("serialize", $input);', values);
    assert.deepEqual(written.map(maybeUnserialize), values);
    for (const text of ['plain', 's:9:"short";', 'a:2:{i:0;i:1;}', 'i:1;trailing'])
      assert.equal(maybeUnserialize(text), text);
  });

  it('finds the same page by its path', async () => {
    const site = siteOf(SITE);
    const slugs = ['about', 'About', 'team', 'team ', 'ε', '%CE%B5', 'plan', 'lost', 'photo', 'team!', ''];
    const paths = [...fc.sample(joined(slugs, '/'), { seed: 3, numRuns: 500 }), 'about/team/ε', '/about/team/photo/'];
    const code =
      'return array_map(fn ($p) => [get_page_by_path($p)->ID ?? 0, get_page_by_path($p, OBJECT, ["page"])->ID ?? 0], $input);';
    const theirs = await wordpress({ site }).run(code, paths);
    assertAgree(paths, (path) => [pageByPath(site, path)?.id ?? 0, pageByPath(site, path, ['page'])?.id ?? 0], theirs);
  });

  for (const settings of [
    { permalink_structure: '' },
    { permalink_structure: '/blog/%year%/%monthnum%/%category%/%postname%/', category_base: 'topics' },
    { permalink_structure: '/index.php/%author%/%post_id%.html', tag_base: 'labels', home: 'http://example.test/sub' },
  ]) {
    it(`gives the same links with the structure "${settings.permalink_structure}"`, async () => {
      const options = { ...settings, show_on_front: 'page', page_on_front: 16, page_for_posts: 10 };
      const opened = await openProject({ 'site.xml': wxr(SITE), 'books.php': PLUGIN, 'signpost.json': { options } });
      const project = await opened.project();
      const { site } = project;
      const links = permalinksOf(project);
      const theirs = await wordpress({ site, plugins: { 'books.php': PLUGIN } }).run(
        'return [array_map("get_permalink", $input[0]), array_map("get_term_link", $input[1]), array_map("get_post_type_archive_link", $input[2])];',
        [site.posts.map(({ id }) => id), site.terms.map(({ id }) => id), ['post', 'book']],
      );
      const ours = [site.posts.map((post) => links.post(post)), site.terms.map((term) => links.term(term))];
      assert.deepEqual([...ours, [links.archive('post'), links.archive('book')]], theirs);
    });
  }
});
