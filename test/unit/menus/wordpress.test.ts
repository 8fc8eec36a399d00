// The model of menus against WordPress itself.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { escapeHtml, escapeUrl } from '../../../server/src/menus/formatting/escape';
import { postTitle, widgetTitle } from '../../../server/src/menus/formatting/titles';
import { openProject } from '../../support/project';
import { runPhp, wordpress } from '../../support/wordpress';
import { type ItemSpec, siteOf, type SiteSpec, wxr } from '../../support/wxr';
import { shape } from './coast';

const HOME = 'http://example.test';
const TYPES = `<?php /* Plugin Name: Types */
add_action( 'init', function () {
	register_post_type( 'book', array( 'public' => true, 'label' => 'Books', 'has_archive' => true ) );
	register_taxonomy( 'genre', 'book', array( 'public' => true, 'hierarchical' => true ) );
} );`;

const CONTENT: SiteSpec = {
  posts: [
    ...['Home', 'Blog', "Who's Who", 'A & B', 'Deep -- Down', 'Privacy'].map((title, index) => ({
      id: index + 1,
      title,
      parent: [0, 0, 0, 3, 4, 0][index],
    })),
    { id: 7, title: 'Draft', status: 'draft' },
    { id: 8, title: 'First', type: 'post', terms: { category: ['street'], post_tag: ['odd'] } },
    { id: 9, title: 'Second', type: 'post', terms: { category: ['news'] } },
    { id: 10, title: 'Dune', type: 'book', terms: { genre: ['space'] } },
  ],
  terms: [
    // Terms and posts share ids, which WordPress confuses.
    { id: 3, slug: 'news' },
    { id: 4, slug: 'local', parent: 'news' },
    { id: 5, slug: 'street', parent: 'local' },
    { id: 6, slug: 'odd', taxonomy: 'post_tag' },
    { id: 7, slug: 'fiction', taxonomy: 'genre' },
    { id: 8, slug: 'space', taxonomy: 'genre', parent: 'fiction' },
  ],
};

const target = fc.oneof(
  { weight: 5, arbitrary: fc.record({ post: fc.integer({ min: 1, max: 10 }) }) },
  { weight: 3, arbitrary: fc.record({ term: fc.integer({ min: 3, max: 8 }) }) },
  { weight: 1, arbitrary: fc.constant({ archive: 'book' }) },
  {
    weight: 3,
    arbitrary: fc.record({
      title: fc.constant('Link'),
      url: fc.constantFrom(
        '#',
        '/',
        HOME,
        `${HOME}/`,
        '/who-s-who',
        'https://example.test/who-s-who/#top',
        `${HOME}/?page_id=3`,
        '/nowhere/',
        '//other.test/?a=1&b=2',
      ),
    }),
  },
);

/** `parentOf` is given a random number and the item's index. */
function menusFrom(seed: number, parentOf: (random: number, index: number) => number) {
  const item = fc.tuple(
    target,
    fc.nat(50),
    fc.constantFrom({}, {}, { classes: ['wide'], xfn: 'me' }, { attrTitle: 'It\'s "here"' }),
  );
  return fc.sample(fc.array(item, { minLength: 12, maxLength: 12 }), { seed, numRuns: 3 }).map((items, menu) => {
    const first = 100 * (menu + 1);
    const specs = items.map(([link, random, more], index): ItemSpec => {
      const parent = parentOf(random, index);
      return { id: first + index, parent: parent < 0 ? 0 : first + parent, ...link, ...more };
    });
    return { id: 50 + menu, slug: `m${menu}`, items: specs };
  });
}

const PRINT_MENUS = `
remove_filter( 'nav_menu_item_id', '_nav_menu_item_id_use_once' );
$GLOBALS['wp_rewrite']->flush_rules( false );
$paths = array( '/', '/nowhere/', '/?s=a', '/?paged=2', get_post_type_archive_link( 'book' ) );
foreach ( array( 1, 2, 3, 4, 5, 6, 8, 9, 10 ) as $id ) $paths[] = get_permalink( $id );
foreach ( range( 3, 8 ) as $id ) $paths[] = get_term_link( $id );
$pages = array();
foreach ( array_map( 'wp_make_link_relative', $paths ) as $path ) {
	$_SERVER['REQUEST_URI'] = $path;
	parse_str( (string) parse_url( $path, PHP_URL_QUERY ), $_GET );
	$GLOBALS['wp_query'] = $GLOBALS['wp_the_query'] = new WP_Query();
	$GLOBALS['wp']->parse_request();
	$GLOBALS['wp']->query_posts();
	$GLOBALS['wp']->handle_404();
	foreach ( $input as $slug ) {
		$pages[] = array( $path, $slug, wp_nav_menu( array( 'menu' => $slug, 'menu_id' => "menu-$slug", 'echo' => false ) ) );
	}
}
return $pages;`;

describe('menus, against WordPress', () => {
  const settings = [
    { permalink_structure: '/%postname%/', posts_per_page: 1, wp_page_for_privacy_policy: 6 },
    { permalink_structure: '', show_on_front: 'page', page_on_front: 1, page_for_posts: 2 },
  ];
  settings.forEach((options, seed) =>
    it(`marks current items and prints menus the same with ${JSON.stringify(options)}`, async () => {
      const menus = menusFrom(seed * 2, (random, index) => (random % 4 === 0 ? -1 : index - 1 - (random % 3)));
      const site = { ...CONTENT, menus };
      const wp = wordpress({ site: siteOf(site, options), plugins: { 'types.php': TYPES } });
      const pages = await wp.run<string[][]>(
        PRINT_MENUS,
        menus.map(({ slug }) => slug),
      );
      const p = await openProject({
        'site.xml': wxr(site),
        'types.php': TYPES,
        'signpost.json': JSON.stringify({ options }),
      });

      for (const [url, slug, markup] of pages) {
        const { html } = await p.request('signpost/render', {
          content: `[cmwizard menu=${slug} menu_class=menu]`,
          url,
        });
        // The bundled release prints a link's title first, and later ones print it last.
        const expected = markup.replace(/<a( title="[^"]*")([^>]*)/g, '<a$2$1');
        assert.equal(html.replace(/^<div[^>]*>|<\/div>$| cmw-[\w-]+| {2}(?=")/g, ''), expected, `${slug} at ${url}`);
      }
      const printed = pages.join();
      for (const name of [
        'current-menu-item',
        'current-menu-ancestor',
        'current-page-ancestor',
        'current-post-ancestor',
        'menu-item-home',
      ]) {
        assert.ok(printed.includes(name), `the sample has no ${name}`);
      }
    }),
  );

  it('lists the items of broken menus in the order in which they are printed', async () => {
    const menus = menusFrom(7, (random) => (random % 16) - 2);
    const site = { ...CONTENT, menus };
    const wp = wordpress({ site: siteOf(site), plugins: { 'types.php': TYPES } });
    const calls = menus.flatMap(({ slug }) => [0, 2].map((depth) => `menu=${slug}&depth=${depth}&echo=0`));
    const printed = await wp.run<string[]>(`return array_map( 'wp_nav_menu', $input );`, calls);
    const p = await openProject({ 'site.xml': wxr(site), 'types.php': TYPES });
    for (const [index, call] of calls.entries()) {
      p.edit('header.php', `<?php wp_nav_menu( '${call.replace('=m', '=m$$0')}' );`);
      const listed = [...(await p.hover()).matchAll(/^( *)- (.*)/gm)];
      const nested = listed.map(([, indent, label], at) => {
        const step = ((listed[at + 1]?.[1].length ?? 0) - indent.length) / 2;
        return label.replaceAll('\\', '') + (step > 0 ? '(' : `${')'.repeat(-step)} `);
      });
      assert.equal(nested.join('').trim(), shape(printed[index]), call);
    }
  });

  it('formats titles and URLs the same', async () => {
    const textOf = (parts: string[], seed: number) =>
      fc
        .sample(fc.array(fc.constantFrom(...parts), { maxLength: 9 }), { seed, numRuns: 1500 })
        .map((chosen) => chosen.join(''));
    const titles = textOf(
      [
        ...'\'\'""  --.,(9x0aé&>',
        '99',
        'tis',
        '...',
        '``',
        ' (tm)',
        '&amp;',
        '&#38;',
        '&#x0e9;',
        '&check;',
        '&nbsp;',
        '<b>',
        '<code>',
        '</code>',
        'Wordpress',
      ],
      1,
    );
    const urls = textOf([..."//a.?&#' é<", 'http://', 'HTTP://h', 'mailto:', 'data:', '&amp;', '%0a', 'x.php'], 2);
    urls.push('http://[::1]:80/a[]?b[0]=1', '/?a[]=1');
    const code = `return array(
      array_map( fn( $text ) => array( apply_filters( 'the_title', $text ), apply_filters( 'widget_title', $text ), esc_attr( $text ) ), $input[0] ),
      array_map( 'esc_url', $input[1] ),
    );`;
    const [formatted, escaped] = await runPhp<[string[][], string[]]>(code, [titles, urls]);
    titles.forEach((text, index) =>
      assert.deepEqual([postTitle(text), widgetTitle(text), escapeHtml(text)], formatted[index], text),
    );
    urls.forEach((url, index) => assert.equal(escapeUrl(url), escaped[index], url));
  });
});
