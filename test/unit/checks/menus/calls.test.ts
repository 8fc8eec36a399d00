import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const SITE = { posts: [{ id: 1 }], menus: [{ slug: 'footer', name: 'Footer', items: [{ id: 9, post: 1 }] }] };
const theme = (header, more = {}) =>
  openProject({
    'style.css': '/* Theme Name: T */',
    'functions.php': `<?php register_nav_menu( 'top', 'Top' ); class Bar extends Walker_Nav_Menu {}`,
    'header.php': `<?php ${header}`,
    ...more,
  });
const found = async (project) => (await project.diagnostics()).map(({ code, severity }) => `${severity} ${code}`);

describe('menu/unknown-menu in wp_nav_menu()', () => {
  const withSite = (header) => theme(header, { 'site.xml': wxr(SITE) });

  for (const [written, fixed] of [
    [`[ 'menu' => 'top' ]`, `[ 'theme_location' => 'top' ]`],
    [`'menu=fooetr'`, `'menu=footer'`],
  ]) {
    it(`fixes ${written}`, async () => {
      const project = await withSite(`wp_nav_menu( ${written} );`);
      assert.match((await project.diagnostics())[0].message, /first menu with items, “Footer”/);
      assert.equal((await project.applyFix('Change'))['header.php'], `<?php wp_nav_menu( ${fixed} );`);
    });
  }

  it('is silent on a menu that exists, a location to fall back on, and the sample site', async () => {
    const calls = `wp_nav_menu( [ 'menu' => 'Footer' ] ); wp_nav_menu( [ 'menu' => 'top', 'theme_location' => 'top' ] );`;
    assert.deepEqual(await found(await withSite(calls)), []);
    assert.deepEqual(await found(await theme(`wp_nav_menu( [ 'menu' => 'absent' ] );`)), []);
  });
});

describe('menu/wrong-walker', () => {
  const call = (more = '') => `wp_nav_menu( [ 'theme_location' => 'top', ${more}'walker' => new Bar() ] );`;

  it('marks a list of pages, and switches a fallback off', async () => {
    assert.deepEqual(await found(await theme(`wp_list_pages( [ 'walker' => new Bar() ] );`)), [
      'warning menu/wrong-walker',
    ]);
    const project = await theme(call());
    assert.equal((await project.applyFix('Print nothing'))['header.php'], `<?php ${call(`'fallback_cb' => false, `)}`);
    assert.deepEqual(await found(project), []);
  });

  it('is silent behind has_nav_menu(), and on a location with a menu', async () => {
    assert.deepEqual(
      await found(await theme(call(), { 'index.php': `<?php if ( has_nav_menu( 'top' ) ) get_header();` })),
      [],
    );
    const project = await theme(call(), { 'site.xml': wxr(SITE) });
    assert.deepEqual(await found(project), ['hint menu/wrong-walker']);
    project.write({ 'signpost.json': { menuLocations: { top: 'footer' } } });
    assert.deepEqual(await found(project), []);
  });
});

describe('what WordPress drops of the content', () => {
  it('marks a menu item of a taxonomy that nothing registers', async () => {
    const terms = [{ id: 3, taxonomy: 'genre', slug: 'jazz' }];
    const project = await theme('', {
      'site.xml': wxr({ terms, menus: [{ slug: 'm', items: [{ id: 9, term: 3 }] }] }),
    });
    assert.deepEqual(await found(project), ['hint page/orphan']);
    project.write({ 'functions.php': `<?php add_action( 'init', fn () => register_taxonomy( 'genre', 'post' ) );` });
    assert.deepEqual(await found(project), []);
  });

  it('marks a post with the id of a different one, and not a mere repeat', async () => {
    const posts = ['A', 'A', 'B'].map((title) => ({ id: 1, title }));
    const [{ code, message }, ...others] = await (await openProject({ 'site.xml': wxr({ posts }) })).diagnostics();
    assert.deepEqual([code, others], ['input/damaged', []]);
    assert.match(message, /“B” is left out, since the page “A”/);
  });
});
