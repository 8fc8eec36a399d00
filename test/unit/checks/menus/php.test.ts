import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openProject } from '../../../support/project';
import { runPhp } from '../../../support/wordpress';
import { THEME } from '../../menus/coast';

async function marked(code: string, files: Record<string, string>) {
  const p = await openProject(files);
  return { p, texts: (await p.diagnostics()).filter((problem) => problem.code === code).map(({ text }) => text) };
}

describe('menu/unknown-location', () => {
  const unknown = async (files) => (await marked('menu/unknown-location', files)).texts;
  const call = (location: string) => `<?php wp_nav_menu( array( 'theme_location' => ${location} ) );`;

  it('fires in every spelling, and offers the nearest location', async () => {
    const { p, texts } = await marked('menu/unknown-location', {
      ...THEME,
      'header.php': call("'mian'"),
      'footer.php': `<?php $args = array( 'theme_location' => $wide ? 'legal' : 'footer' ); wp_nav_menu( $args ); wp_nav_menu( 'depth=1&theme_location=side' );`,
    });
    assert.deepEqual(texts.sort(), ['footer', 'mian', 'side']);
    assert.equal((await p.applyFix('Change to “main”'))['header.php'], call("'main'"));
  });

  it('is silent where the location may exist, or does not matter', async () => {
    const use = { 'header.php': call("'extra'") };
    assert.deepEqual(
      await unknown({
        ...THEME,
        'a.php': call("'main'"),
        'b.php': call('$location'),
        'c.php': call("''"),
        'd.php': call("'x', 'menu' => 'main'"),
      }),
      [],
    );
    assert.deepEqual(await unknown({ 'plugin.php': `<?php /* Plugin Name: P */ ?>${call("'extra'")}` }), []);
    assert.deepEqual(await unknown({ 'style.css': '/*\nTheme Name: Child\nTemplate: absent\n*/', ...use }), []);
    assert.deepEqual(
      await unknown({ ...THEME, 'functions.php': `<?php register_nav_menus( elsewhere() );`, ...use }),
      [],
    );
    assert.deepEqual(
      await unknown({ ...THEME, 'signpost.json': '{ "menuLocations": { "extra": "main" } }', ...use }),
      [],
    );
    assert.deepEqual(await unknown(use), []);
  });

  it('drops to a hint where the theme asks first', async () => {
    const p = await openProject({
      ...THEME,
      'header.php': `<?php if ( has_nav_menu( 'shop' ) ) wp_nav_menu( 'theme_location=shop' );`,
    });
    assert.deepEqual(
      (await p.diagnostics()).map(({ code, severity }) => [code, severity]),
      [['menu/unknown-location', 'hint']],
    );
  });

  it('counts the locations of a parent theme', async () => {
    const parent = Object.fromEntries(Object.entries(THEME).map(([name, text]) => [`themes/coast/${name}`, text]));
    const child = {
      'themes/cove/style.css': '/*\nTheme Name: Cove\nTemplate: coast\n*/',
      'themes/cove/header.php': `${call("'main'")} ?>${call("'extra'")}`,
    };
    assert.deepEqual(await unknown({ ...parent, ...child }), ['extra']);
  });
});

describe('menu/unknown-argument', () => {
  it('marks near misses in arrays and query strings', async () => {
    const { p, texts } = await marked('menu/unknown-argument', {
      'a.php': `<?php
      wp_nav_menu( array( 'theme_locaton' => 'x', 'container-class' => 'y' ) );
      wp_list_pages( 'title_li=&childof=' . $id . '&amp;depth=1&include_tree=4' );
      $args = [ 'orderby' => 'date' ];
      get_pages( $args );
      wp_list_categories( "show_cont=$count" );`,
    });
    assert.deepEqual(texts, [
      'theme_locaton',
      'container-class',
      'childof',
      'amp;depth',
      'include_tree',
      'orderby',
      'show_cont',
    ]);
    assert.match((await p.applyFix('Change to “child_of”'))['a.php'], /'title_li=&child_of=' \./);
    assert.deepEqual((await p.diagnostics()).find(({ text }) => text === 'include_tree').fixes, []);
  });

  it('is silent on keys for a walker, a filter or the fallback', async () => {
    const { texts } = await marked('menu/unknown-argument', {
      'a.php': `<?php
      wp_nav_menu( array( 'add_li_class' => 'x', 'sub_menu' => true, 'show_home' => true, 'menu_ids' => 1, 'depths' => 2, 'walker' => new Mine() ) );
      wp_list_pages( array( 'exclude' => 1, 'excluded' => 2, 'post_type' => 'book' ) );`,
      'walker.php': `<?php class Mine extends Walker_Nav_Menu { function helper( $args ) { return $args->menu_ids; } }`,
      'filter.php': `<?php add_filter( 'wp_nav_menu_objects', function ( $items, $args ) { return $args->depths ? $items : array(); }, 10, 2 );`,
    });
    assert.deepEqual(texts, []);
  });
});

describe('menu/walker-signature', () => {
  const walker = (method: string, parent = 'Walker_Nav_Menu') => `<?php class Mine extends ${parent} { ${method} {} }`;

  for (const [method, fixed] of [
    [
      'function start_el( &$output, $item, $depth, $args )',
      'function start_el( &$output, $item, $depth = 0, $args = null, $current_object_id = 0 )',
    ],
    ['public function walk($elements, $max_depth)', 'public function walk($elements, $max_depth, ...$args)'],
    [
      'function walk( $elements, $max_depth, $args )',
      'function walk( $elements, $max_depth, $args = null, ...$more_args )',
    ],
    [
      'private function end_lvl( string $out, $depth = 1 )',
      'public function end_lvl( &$out, $depth = 1, $args = null )',
    ],
  ]) {
    it(`fixes ${method}`, async () => {
      const { p, texts } = await marked('menu/walker-signature', { 'a.php': walker(method) });
      assert.deepEqual(texts, [method.replace(/.*function /, '')]);
      assert.equal((await p.applyFix('Make the signature'))['a.php'], walker(fixed));
    });
  }

  it('follows parents and namespaces', async () => {
    const { texts } = await marked('menu/walker-signature', {
      'base.php': `<?php namespace Acme; class Base extends \\Walker_Page { function end_el( &$o, $p, $d = 0, $a = [], $extra = 1 ) {} }`,
      'leaf.php': `<?php use Acme\\Base as Root; class Leaf extends Root { function end_el( &$o, $p, $d = 0, $a = [] ) {} }`,
      'other.php': `<?php namespace Trees; class Mine extends Walker { function walk( $a ) {} }`,
      'old.php': `<?php if ( version_compare( $wp_version, '5.3', '<' ) ) { class Old extends Walker { function walk( $a, $b ) {} } }`,
    });
    assert.deepEqual(texts, ['end_el( &$o, $p, $d = 0, $a = [] )']);
  });

  it('agrees with PHP 8 on what loads, before and after the fix', async () => {
    const parameter = (reference: boolean) =>
      fc.record({
        type: fc.constantFrom('', '', '', '', '', '', '', 'mixed ', 'array '),
        sign: fc.integer({ min: 0, max: 11 }).map((roll) => (reference === roll > 0 ? '&' : '')),
      });
    const signature = fc
      .record({
        name: fc.constantFrom('start_lvl', 'start_el', 'walk'),
        count: fc.integer({ min: 2, max: 6 }),
        required: fc.integer({ min: 1, max: 3 }),
        variadic: fc.boolean(),
      })
      .chain(({ name, count, required, variadic }) =>
        fc
          .tuple(...Array.from({ length: count }, (_, index) => parameter(index === 0 && name !== 'walk')))
          .map((parameters) => {
            const written = parameters.map(({ type, sign }, index) =>
              variadic && index === count - 1
                ? `${type}${sign}...$rest`
                : `${type}${sign}$p${index}${index < required ? '' : ' = null'}`,
            );
            return walker(`function ${name}( ${written.join(', ')} )`);
          }),
      );
    const loads = (source: string) =>
      runPhp('eval( "?>$input" ); return true;', source).catch(
        (error) => (assert.match(error.message, /must be compatible/), false),
      );

    const p = await openProject({ 'a.php': '' });
    const verdicts = new Set();
    for (const source of fc.sample(signature, { seed: 3, numRuns: 24 })) {
      p.edit('a.php', source);
      const [problem] = await p.diagnostics('a.php');
      verdicts.add(problem === undefined);
      assert.equal(problem === undefined, await loads(source), source);
      if (problem?.fixes.length > 0) assert.ok(await loads((await p.applyFix('Make the signature'))['a.php']), source);
    }
    assert.equal(verdicts.size, 2);
  });
});
