import assert from 'node:assert/strict';
import { listeners, LOADER, openSite, theme } from './support';

const SHOP = `
function shop_price( $id ) {
	/**
	 * Filters the price of a *boat*.
	 *
	 * @since 2.0
	 * @param float $price The price, in \`EUR\`.
	 * @param int   $id    The boat.
	 */
	return apply_filters( 'shop_price', 9.5, $id );
}
function shop_save( $boat ) { do_action( "shop_saved_{$boat->type}", $boat ); }
add_filter( 'shop_price', 'shop_round', 20 );
function shop_round( $price ) { return $price; }`;
const texts = (places) => places.map(({ file, text }) => `${file.split('/').at(-1)} ${text}`);

describe('a hook in the editor', () => {
  it('has its docs and listeners in a hover', async () => {
    const site = await openSite({ shop: SHOP, ...theme(`add_filter( 'shop_$0price', 'quay_tax' );`) });
    const hover = (await site.hover()).replaceAll('\u2003', '');
    assert.match(hover, /apply_filters\( 'shop_price', float \$price, int \$id \)/);
    assert.match(hover, /Filters the price of a \\\*boat\\\*\.\n\n- `\$price` The price, in `EUR`\./);
    assert.match(hover, /A filter of shop · since 2\\?\.0/);
    assert.match(
      hover,
      /\| 10 \| \*\*\[quay\\_tax\].* \| Quay \| certain .*\n\| 20 \| \[shop\\_round\].* \| shop \| certain/,
    );
    assert.match(hover, /\[How do I remove this\?\]\(command:signpost.copyHookRemoval/);
  });

  it('is known by the computed name that fits it best', async () => {
    const own = await openSite({ shop: SHOP, b: `add_action( 'shop_saved_$0yacht', 'b' );` });
    assert.deepEqual(texts(await own.definition()), ['shop.php "shop_saved_{$boat->type}"']);
    const core = await openSite({ b: `add_action( 'wp_ajax_save_$0template', 'b' );` });
    assert.match(await core.hover(), /do_action\( "wp_ajax_\{\$action\}" \)/);
  });

  it('leads from a computed name to the listeners of its forms', async () => {
    const site = await openSite({
      shop: SHOP.replace('saved_', 'sa$0ved_'),
      b: `add_action( 'shop_saved_yacht', 'b' );`,
    });
    assert.deepEqual(texts(await site.references(false)), ['b.php shop_saved_yacht']);
  });

  it("is read from the workspace's own WordPress", async () => {
    const many = Array.from({ length: 500 }, (_, at) => `do_action( 'filler_${at}' );`).join('\n');
    const site = await openSite({
      'wp-includes/version.php': `<?php $wp_version = '9.9';`,
      './wp-load.php': '<?php',
      './wp-settings.php': `<?php\n${many}\n/** Fires at high tide. */\ndo_action( 'high_tide' );`,
      'wp-admin/index.php': '<?php',
      'wp-includes/default-filters.php': `<?php foreach ( [ 'high_tide', 'b' ] as $hook ) add_action( $hook, 'wp_flood', 3 );`,
      'wp-content/plugins/a/a.php': `<?php\n/* Plugin Name: A */\nadd_action( 'high_$0tide', 'a' );`,
    });
    assert.match(await site.hover(), /Fires at high tide\.[^]*WordPress 9\.9[^]*\| 3\s+\| \[wp\\_flood\]/);
    assert.deepEqual(texts(await site.definition()), ['wp-settings.php high_tide']);
  });

  it('is renamed in calls and constants, and other strings are listed', async () => {
    const site = await openSite({
      shop: `class Shop { const SOLD = 'shop_sold'; function sell() { do_action( self::SOLD ); } }
        wp_schedule_event( 1, 'daily', 'shop_sold' );`,
      b: `add_action( 'shop_$0sold', 'b' ); if ( did_action( 'shop_sold' ) ) remove_action( 'shop_sold', 'b' );`,
    });
    const { left } = await site.request('signpost/rename', {
      ...site.cursor,
      uri: site.cursor.textDocument.uri,
      newName: 'shop_gone',
    });
    assert.deepEqual(
      left.places.map(({ place }) => place),
      ['plugins/shop/shop.php:4'],
    );
    const changed = await site.rename('shop_gone');
    assert.deepEqual(
      Object.values(changed)
        .map((text) => text.split('shop_gone').length - 1)
        .sort(),
      [1, 3],
    );
    assert.deepEqual(await listeners(site, 'shop_sold'), []);
  });

  for (const [code, reason] of [
    [`add_action( 'in$0it', 'b' );`, /WordPress fires it/],
    [`add_action( 'save_post_$0boat', 'b' );`, /WordPress fires it/],
    [`add_action( 'shop_saved_$0yacht', 'b' );`, /its name is computed at shop.php/],
    [`apply_filters( 'shop_$0price', 1 );`, /both b and shop fire it/],
    [`const P = 'b_'; do_action( P . 'x' ); add_action( 'b_$0x', 'b' );`, /its name is computed/],
  ]) {
    it(`is not renamed in ${code}`, async () => {
      await assert.rejects((await openSite({ shop: SHOP, b: code })).rename('other'), reason);
    });
  }

  it('leaves variables and constants to the PHP extension', async () => {
    const site = await openSite({ b: `const H = 'init'; add_action( $0H, 'b' );` });
    assert.deepEqual([await site.hover(), await site.definition(), await site.complete()], [undefined, [], []]);
  });
});

describe('completing a hook', () => {
  const completed = async (code) => {
    const site = await openSite({ shop: SHOP, b: code });
    return { site, items: await site.complete() };
  };

  it('offers names of the right kind first, and docs on demand', async () => {
    const { site, items } = await completed(`add_filter( 'shop_$0`);
    assert.deepEqual(
      items.map(({ textEdit }) => textEdit.newText),
      ['shop_price', 'shop_saved_${1}'],
    );
    assert.match((await site.request('completionItem/resolve', items[0])).documentation.value, /Filters the price/);
    assert.equal((await completed(`add_action( 'wp_enq$0' );`)).items[0].detail, 'WordPress action');
  });

  it('offers a callback with its parameters and their count', async () => {
    const { items } = await completed(`add_filter( 'shop_price', $0 );`);
    assert.deepEqual(
      items.map(({ textEdit }) => textEdit.newText),
      [
        'function ( \\$price, \\$id ) {\n\t$0\n\treturn \\$price;\n}, ${1:10}, 2',
        'function ( \\$price ) {\n\t$0\n\treturn \\$price;\n}',
        "'b_shop_price', ${1:10}, 2",
      ],
    );
    assert.equal(
      items[2].additionalTextEdits[0].newText,
      '\nfunction b_shop_price( $price, $id ) {\n\treturn $price;\n}\n',
    );
  });

  it('declares a method in a class', async () => {
    const { items } = await completed(`class B {\n\tfunction start() {\n\t\tadd_action( 'save_post', $0 );\n\t}\n}`);
    assert.equal(items[2].textEdit.newText, "array( \\$this, 'on_save_post' ), ${1:10}, 3");
    assert.equal(
      items[2].additionalTextEdits[0].newText,
      '\n\n\tpublic function on_save_post( $post_id, $post, $update ) {\n\t}',
    );
  });

  it('sets the count for a function that takes more', async () => {
    const { items } = await completed(`function b_tax( $price, $id ) {} add_filter( 'shop_price', 'b_t$0' );`);
    assert.equal(items.find(({ label }) => label === 'b_tax').additionalTextEdits[0].newText, ', 10, 2');
  });

  it('offers nothing in a comment', async () => {
    assert.deepEqual((await completed(`// add_filter( 'shop_price', $0\n`)).items, []);
  });
});

describe("a hook's callback", () => {
  const ADMIN = `<?php class Shop_Admin {\n function menu() {}\n function idle() {}\n}`;
  for (const [how, start] of [
    ['a loader class', '$loader->run();'],
    ['a loader class that start-up does not reach', null],
  ]) {
    it(`is followed both ways through ${how}`, async () => {
      const adding = `$loader = new Loader(); $admin = new Shop_Admin(); $loader->add_action( 'admin_menu', $admin, 'me$0nu', 5 );`;
      const site = await openSite({
        shop: `${LOADER} require __DIR__ . '/admin.php'; ${start ? adding + start : `function never() { ${adding} }`}`,
        'plugins/shop/admin.php': ADMIN,
      });
      assert.deepEqual(texts(await site.definition()), ['admin.php menu']);
      const lenses = await site.codeLenses('plugins/shop/admin.php');
      assert.deepEqual(
        lenses.map(({ range, command }) => [range.start.line, command.title]),
        [[1, 'On admin_menu (5)']],
      );
    });
  }
});

describe('the Hooks view', () => {
  it('has what each plugin listens to and fires, down to the listeners', async () => {
    const site = await openSite({ shop: SHOP, ...theme(`add_filter( 'shop_price', 'quay_tax' );`) });
    const open = async (nodes, label) => site.tree('hooks', nodes.find((node) => node.label === label).id);
    const labels = (nodes) => nodes.map(({ label }) => label);
    const top = await site.tree('hooks');
    assert.deepEqual(labels(top), ['shop', 'Quay']);
    const fired = await open(await open(top, 'shop'), 'Fires');
    assert.deepEqual(labels(fired), ['shop_price', 'shop_saved_…']);
    assert.deepEqual(labels(await open(fired, 'shop_price')), [
      'Fired in shop.php:12',
      '10  quay_tax',
      '20  shop_round',
    ]);
  });
});
