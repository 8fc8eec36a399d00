import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const TYPES = `<?php /* Plugin Name: Books */
class Books { const TYPE = 'book'; }
add_action( 'init', function () {
  register_post_type( Books::TYPE, [ 'public' => true, 'has_archive' => 'library', 'rewrite' => [ 'slug' => 'books' ] ] );
  register_taxonomy( 'genre', [ 'book' ] );
  register_post_type( 'loan' );
  if ( get_option( 'reviews' ) ) register_post_type( 'review', [ 'public' => true ] );
} );`;
const SITE = wxr({
  posts: [
    { id: 2, type: 'book', title: 'Dune' },
    { id: 3, type: 'film', title: 'Alien' },
  ],
});

const using = (code, more = {}) =>
  openProject({ 'books.php': TYPES, 'site.xml': SITE, 'use.php': `<?php ${code}`, ...more });
const hoverOn = async (code) => (await (await using(code)).hover())?.replaceAll('\\', '');

describe('the names of post types and taxonomies', () => {
  it('have a hover with the URLs that they make', async () => {
    const book = await hoverOn(`is_singular( 'bo$0ok' );`);
    for (const part of [
      'Post type',
      'books.php:4',
      '1 published post',
      '`genre`',
      '/books/dune/',
      '/library/page/2/',
      '/library/feed/',
    ])
      assert.ok(book.includes(part), `${part} is not in ${book}`);
    assert.match(await hoverOn(`get_the_terms( 1, 'gen$0re' );`), /Post types: `book`[^]*such as.*\/genre\/example\//);
  });

  it('say why there are none', async () => {
    assert.match(await hoverOn(`$post->post_type === 'lo$0an';`), /not public/);
    assert.match(await hoverOn(`$post->post_type === 'rev$0iew';`), /option that it depends on is off/);
    assert.match(await hoverOn(`$post->post_type === 'fi$0lm';`), /No code in the workspace/);
    assert.equal(await hoverOn(`echo 'bo$0ok';`), undefined);
  });

  it('are completed, each kind in its own places', async () => {
    const labels = async (code) =>
      (await (await using(code)).complete())
        .toSorted((a, b) => a.sortText.localeCompare(b.sortText))
        .map(({ label }) => label);
    assert.deepEqual((await labels(`new WP_Query( [ 'post_type' => [ 'post', '$0' ] ] );`)).slice(0, 4), [
      'book',
      'loan',
      'review',
      'film',
    ]);
    assert.deepEqual((await labels(`get_terms( [ 'taxonomy' => 'g$0' ] );`)).slice(0, 2), ['genre', 'category']);
    assert.ok((await labels(`get_posts( 'order=ASC&post_type=$0' );`)).includes('book'));
    assert.deepEqual(await labels(`register_post_type( '$0' );`), []);
  });

  it('lead to where they are spelled for their registration', async () => {
    const [found, other] = await (await using(`$query->set( 'post_type', 'bo$0ok' );`)).definition();
    assert.deepEqual([found.file, found.line, found.text, other], ['books.php', 2, 'book', undefined]);
  });

  it('are found wherever they are used as such', async () => {
    const project = await using(`is_post_type_archive( 'bo$0ok' );
      switch ( get_post_type() ) { case 'book': }
      in_array( $post->post_type, [ 'page', "book" ] );
      get_posts( [ 'post_type' => Books::TYPE ] );
      admin_url( 'edit.php?post_type=book&x=1' );
      echo 'book'; is_tax( 'book' ); is_singular( 'bookmark' ); get_posts( [ 'post_type' => Other::TYPE ] );`);
    const found = (await project.references(false)).map(({ file, line }) => `${file}:${line}`);
    assert.deepEqual(found, [
      'books.php:4',
      'books.php:5',
      'use.php:1',
      'use.php:2',
      'use.php:3',
      'use.php:4',
      'use.php:5',
    ]);
  });

  it('are workspace symbols', async () => {
    const symbols = await (await using('')).symbols('genre');
    assert.ok(symbols.some(({ name, containerName }) => name === 'genre' && containerName === 'taxonomy'));
  });
});
