import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { AT, SITE, THEME } from '../../menus/coast';

const listed = (markdown: string) =>
  [...markdown.matchAll(/^( *)- (.*)/gm)].map(([, indent, label]) => indent + label.replaceAll('\\', ''));

describe('menu locations', () => {
  const FILTERS = `<?php
const LEGAL = 'legal';
add_filter( 'wp_nav_menu_items', fn( $items, $args ) => 'legal' === $args->theme_location ? '' : $items, 10, 2 );
$all = get_nav_menu_locations();
echo $all['legal'], $other['legal'], has_nav_menu( LEGAL ), wp_nav_menu( 'depth=1&theme_location=legal' );`;
  let p;
  before(async () => (p = await openProject({ ...SITE, ...THEME, 'header.php': '', 'filters.php': FILTERS })));
  const at = (code: string) => (p.edit('header.php', `<?php ${code}`), p);

  it('complete, even in half-typed code', async () => {
    for (const code of [`wp_nav_menu( array( 'theme_location' => '$0' ) );`, `if ( has_nav_menu( 'm$0'`]) {
      assert.deepEqual(
        (await at(code).complete()).map(({ label }) => label),
        ['main', 'legal', 'social'],
      );
    }
    assert.deepEqual(await at(`wp_nav_menu( array( 'menu_class' => '$0' ) );`).complete(), []);
  });

  it('hover with the tree of their menu, to the depth of the call', async () => {
    const markdown = await at(`wp_nav_menu( [ 'theme_location' => 'ma$0in', 'depth' => 2 ] );`).hover();
    assert.match(
      markdown,
      /“Top bar”, registered at \[functions.php:3\].*\n\n\*\*Main\*\* menu \(id 30\), matched by name/,
    );
    assert.deepEqual(listed(markdown), ['Boats', '  Sail', '  Motor', 'Docks', '  East', 'Fish & Chips']);
    assert.match(await at(`has_nav_menu( 'soc$0ial' );`).hover(), /No menu is known for it/);
  });

  it('have a definition, references, symbols and a CodeLens', async () => {
    assert.deepEqual(await at(`has_nav_menu( 'le$0gal' );`).definition(), [
      { file: 'functions.php', line: 3, text: 'legal' },
    ]);
    const uses = (await p.references(false)).map(({ file, line, text }) => `${file}:${line} ${text}`);
    assert.deepEqual(uses, [
      'filters.php:3 legal',
      'filters.php:5 legal',
      'filters.php:5 LEGAL',
      'filters.php:5 legal',
      'header.php:1 legal',
    ]);
    assert.deepEqual(
      (await p.symbols('socia')).map(({ name, containerName }) => [name, containerName]),
      [['social', 'menu location']],
    );
    const lenses = (await p.codeLenses('functions.php')).map(({ command }) => command.title);
    assert.deepEqual(lenses, ['main: 0 uses, shows “Main”', 'legal: 5 uses, shows “Small Print”', 'social: 0 uses']);
  });

  it('take their menus from signpost.json before any name', async () => {
    const site = await openProject({
      ...SITE,
      ...THEME,
      'signpost.json': '{ "menuLocations": { "main": "bare", "social": "main" } }',
    });
    const { menus } = await site.request('signpost/menus');
    assert.deepEqual(
      menus.map(({ slug, locations }) => [slug, ...locations]),
      [
        ['bare', 'main'],
        ['main', 'social'],
        ['small-print', 'legal'],
      ],
    );
  });

  it('head the Menus tree, which shows hierarchy, ids, targets and broken items', async () => {
    const level = async (parent?: string) =>
      (await p.tree('menus', parent)).map(({ label, description }) => `${label}: ${description}`);
    assert.deepEqual(await level(), [
      'Theme locations: 3',
      'Bare: #32 · 0 items',
      'Main: #30 · 9 items · main',
      'Small Print: #31 · 6 items · 2 broken · legal',
    ]);
    assert.deepEqual(await level('locations'), ['main: → Main', 'legal: → Small Print', 'social: no menu']);
    assert.deepEqual(await level('menu/30/101'), ['Sail: #102 · /boats/sail/', 'Motor: #105 · /boats/motor/']);
    const gone = (await p.tree('menus', 'menu/31')).at(-1);
    assert.match(gone.tooltip, /page 99, which is not in the site’s content/);
    assert.match((await p.tree('menus', gone.id))[0].tooltip, /Its parent, item 205, is left out/);
  });

  it('can be given a menu, which leaves the rest of signpost.json alone', async () => {
    const config = '{\n\t"menuLocations": {\n\t\t"legal": "bare" // for now\n\t}\n}\n';
    const site = await openProject({ ...SITE, ...THEME, 'signpost.json': config });
    const empty = (await site.tree('menus', 'locations')).find(({ kind }) => kind === 'emptyLocation');
    const assign = (menu) => site.request('signpost/assignMenu', { ...empty.data, menu });
    const { uri, edits } = await assign('main');
    assert.equal(
      site.applyEdit({ changes: { [uri]: edits } })['signpost.json'],
      config.replace('\t\t"legal"', '\t\t"social": "main",\n$&'),
    );
    assert.equal((await site.tree('menus', 'locations')).at(-1).description, '→ Main');
    await assert.rejects(assign('gone'), /no menu “gone”/);
    site.edit('signpost.json', '{ "menuLocations": [] }');
    await assert.rejects(assign('main'), /"menuLocations" in signpost.json is not an object/);
  });

  describe('in Timber', () => {
    const timber = (code: string) => at(`use Timber\\Timber; ${code};`);

    for (const [call, heading] of [
      ["get_menu( 'le$0gal' )", /Small Print.*matched by name/],
      ["get_menu( 'small-$0print' )", /Small Print.*found by its slug/],
      ["get_$0menu( 'Bare' )", /Bare.*\n\nIt has no items/],
      ['get_menu( 3$00 )', /Main.*found by its id/],
      ["get_menu_by( 'name', 'Small $0Print' )", /Small Print.*found by its name/],
      ['get_$0menu()', /first menu by name that has items.\n\n\*\*Main/],
      ["get_menu( 'no$0ne' )", /no menu with `none` as its id, location, slug or name/],
    ] as const) {
      it(`resolve ${call}`, async () => assert.match(await timber(`Timber::${call}`).hover(), heading));
    }

    it('limit the depth, and mark the chosen page', async () => {
      await p.request('signpost/previewAs', { url: AT.docks });
      assert.deepEqual(listed(await timber(`Timber::get_menu( 'ma$0in', [ 'depth' => 1 ] )`).hover()), [
        'Boats',
        '**Docks** *(current)*',
        'Fish & Chips',
      ]);
      await p.request('signpost/previewAs', { url: null });
    });

    it('list the pages of a pages menu', async () => {
      const markdown = await timber(
        `Timber::get_pages_$0menu( [ 'child_of' => 1, 'exclude' => [ 4 ], 'number' => 3 ] )`,
      ).hover();
      assert.deepEqual(listed(markdown), ['Motor', '  Tug', 'Sail', '  Dinghy']);
      assert.match(markdown, /without regard to\* `number`/);
    });

    it('complete locations, slugs, names, keys and page ids', async () => {
      const labels = async (code: string) => (await timber(code).complete()).map(({ label }) => label);
      assert.deepEqual(await labels(`Timber::get_menu( '$0' )`), [
        'main',
        'legal',
        'social',
        'bare',
        'small-print',
        'Bare',
        'Main',
        'Small Print',
      ]);
      assert.ok((await labels(`Timber::get_pages_menu( [ '$0' ] )`)).includes('child_of'));
      assert.equal((await labels(`Timber::get_pages_menu( [ 'exclude' => '1,$0' ] )`)).length, 10);
    });
  });
});
