import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const type = (name, args = '') => `register_post_type( '${name}', [ 'public' => true, ${args} ] );`;
const slug = (text) => `'rewrite' => [ 'slug' => '${text}' ]`;
const cuisine = (args = '') => `register_taxonomy( 'cuisine', 'dish', [ ${args} ] );`;
const pagedList = (more = '') => `<?php new WP_Query( [ ${more} 'paged' => get_query_var( 'paged' ) ] );`;
const SITE = wxr({
  posts: [
    { id: 2, title: 'Research', content: 'Ours' },
    { id: 3, title: 'Funding', parent: 2 },
    { id: 4, type: 'dish', title: 'Dal', terms: { cuisine: ['indian'] } },
  ],
  terms: [{ id: 5, taxonomy: 'cuisine', slug: 'indian' }],
});
const FRONT_PAGE = { 'signpost.json': JSON.stringify({ options: { show_on_front: 'page', page_on_front: 2 } }) };

async function open(code, files) {
  return openProject({
    'style.css': '/*\nTheme Name: Test\n*/',
    'index.php': '<?php',
    'functions.php': `<?php add_action( 'init', function () { ${code} } );`,
    'site.xml': SITE,
    ...files,
  });
}

describe('the URL tester', () => {
  for (const [id, url, part, code, files] of [
    ['rewrite/hides-content', '/research/funding/', 'cause', type('study', slug('research'))],
    ['rewrite/hides-content', '/research/', 'notes', type('study', `'has_archive' => 'research'`)],
    ['rewrite/hides-content', '/research/funding/', 'notes', `add_rewrite_endpoint( 'funding', EP_PAGES );`],
    [
      'rewrite/hides-content',
      '/research/page/2/',
      'cause',
      `${type('study', slug('research'))} add_rewrite_rule( '^research/funding/?$', 'index.php?page_id=3', 'top' );`,
      { 'page-research.php': pagedList() },
    ],
    ['rewrite/shadowed', '/dish/cuisine/indian/', 'cause', type('dish') + cuisine(slug('dish/cuisine'))],
    [
      'rewrite/unfilled-tag',
      '/dishes/',
      'cause',
      `${cuisine()} ${type('dish', `'has_archive' => true, ${slug('dishes/%cuisine%')}`)} add_filter( 'post_type_link', fn ( $link ) => str_replace( '%cuisine%', 'a', $link ) );`,
    ],
    [
      'query/pagination',
      '/dish/page/2/',
      'cause',
      type('dish', `'has_archive' => true`),
      { 'archive-dish.php': pagedList(`'posts_per_page' => 3,`) },
    ],
    ['query/pagination', '/page/2/', 'notes', '', { 'front-page.php': pagedList(), ...FRONT_PAGE }],
    [
      'query/hidden-from-archive',
      '/cuisine/indian/',
      'notes',
      cuisine() + type('dish', `'exclude_from_search' => true`),
    ],
    [
      'query-var/reserved',
      '/cars/1999/',
      'cause',
      `add_rewrite_rule( '^cars/(\\d+)/?$', 'index.php?pagename=research&year=$matches[1]', 'top' );`,
    ],
  ]) {
    it(`says of ${url} what ${id} does, in its ${part}`, async () => {
      const project = await open(code, files);
      const { message } = (await project.diagnostics()).find(({ code }) => code === id);
      const { notFound, notes } = await project.request('signpost/route', { url });
      const said = part === 'cause' ? notFound.cause : notes.map((note) => note.message).join('\n');
      assert.ok(said.includes(message), said);
    });
  }

  it('blames a pattern whose start is broken', async () => {
    const project = await open(`add_rewrite_rule( '?page_id=2/item/(.+)$', 'index.php?p=$matches[1]', 'top' );`);
    const { notFound } = await project.request('signpost/route', { url: '/stall/item/1/' });
    assert.match(notFound.cause, /PHP rejects its pattern/);
  });

  it('says that a public var displaces the front page', async () => {
    const project = await open(`add_rewrite_tag( '%via%', '(.+)' );`, FRONT_PAGE);
    const { notes } = await project.request('signpost/route', { url: '/?via=mail' });
    assert.match(notes.map(({ message }) => message).join(), /static front page, the page “Research”/);
  });
});
