import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { launchServer } from '../support/built';
import { folderWith } from '../support/folder';
import { openProject } from '../support/project';

// The loop makes the shop slow to read, so that it gets drafts, which the helper thread confirms.
const START = {
  'plugins/shop/shop.php': `<?php /* Plugin Name: Shop */
for ( $n = 0; $n < 5000; $n++ ) {}
require __DIR__ . '/names.php';
add_shortcode( SHOP_TAG, function ( $atts ) { echo 'x'; return shortcode_atts( shop_defaults(), $atts ); } );
add_filter( 'query_vars', fn ( $vars ) => [ ...$vars, SHOP_VAR ] );
add_action( 'init', fn () => add_rewrite_rule( '^shop/([^/]+)/?$', 'index.php?item=$matches[1]', 'top' ) );
`,
  'plugins/shop/names.php': `<?php
const SHOP_TAG = 'basket';
const SHOP_VAR = 'item';
function shop_defaults() { return [ 'size' => 1 ]; }
`,
  'plugins/till/till.php': `<?php /* Plugin Name: Till */
add_action( 'init', fn () => add_rewrite_rule( '^shop/cart/?$', 'index.php?cart=1', 'top' ), 20 );
add_action( 'wp', fn () => do_shortcode( '[basket size=2 tone=1]' ) . get_query_var( SHOP_VAR ) );
`,
  'page.html': '[basket size="1 [/basket] [baskets]',
};
const SCRAPS = ['s', 's', '\n', "'", '/*', '}', ";remove_shortcode( 'basket' );"];
const AFTER_QUOTES = Object.entries(START).flatMap(([name, text]) =>
  [...text.matchAll(/\w(?=')|\n/g)].map(({ index }) => ({ name, at: index + 1 })),
);

const summaryOf = (problems) => problems.map(({ code, message, range }) => ({ code, message, range }));

describe('a running server', () => {
  it('ends up publishing and listing what a fresh one does, after any edits', async () => {
    const server = await launchServer(folderWith(START), {
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    const edit = fc.record({
      place: fc.constantFrom(...AFTER_QUOTES),
      scrap: fc.constantFrom(...SCRAPS),
      how: fc.constantFrom('type', 'type', 'type', 'save', 'undo'),
    });
    const bursts = fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), {
      seed: Number(process.env.SEED ?? 3),
      numRuns: 8 * Number(process.env.RUNS ?? 1),
    });
    const files = { ...START };
    const seen = new Set();
    for (const burst of bursts) {
      for (const { place, scrap, how } of burst) {
        const { name, at } = place;
        files[name] = how === 'undo' ? START[name] : START[name].slice(0, at) + scrap + START[name].slice(at);
        if (how === 'save' && server.documents.has(name)) server.closeDocument(name);
        if (how === 'save') server.write({ [name]: files[name] });
        else server.edit(name, files[name]);
        // A lens is answered from the draft, so the next edit meets one.
        await server.codeLenses(name);
      }
      const fresh = await openProject(files);
      const rooted = async (editor) =>
        JSON.stringify(await editor.request('signpost/inventory')).replaceAll(editor.uri(''), '');
      assert.deepEqual(JSON.parse(await rooted(server)), JSON.parse(await rooted(fresh)));
      for (const name of Object.keys(files)) {
        const all = await fresh.diagnostics(name);
        const expected = summaryOf(all.filter(({ severity }) => severity !== 'hint' || server.documents.has(name)));
        if (expected.length > 0 || server.published.has(name))
          await server.publishedFor(name, (shown) => isDeepStrictEqual(summaryOf(shown), expected));
        seen.add(JSON.stringify(expected));
      }
      await fresh.close();
    }
    assert.ok(seen.size > bursts.length, 'the edits changed few diagnostics');
    assert.deepEqual(server.faults, []);
    await server.stop();
  });
});
