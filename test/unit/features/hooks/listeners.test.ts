import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PhpFile } from '../../../../server/src/php';
import { namesIn } from '../../../../server/src/php/symbols/summary';
import { hookCallsIn } from '../../../../server/src/registry/hooks/calls';
import { summarise } from '../../../../server/src/registry/watched-names';
import { listeners, LOADER, openSite, plugin, theme } from './support';

describe('the listeners of a hook', () => {
  it('come by priority, then by when they are added, then as their plugins load', async () => {
    const site = await openSite({
      a: `add_action( 'init', fn() => add_action( 'tide', 'a_on_init' ) ); add_action( 'tide', 'a_late', 20 ); add_action( 'tide', 'a_load' );`,
      b: `add_action( 'tide', 'b_load' ); add_action( 'tide', 'b_early', 5 ); add_action( 'tide', 'a_load' );`,
      ...theme(`add_action( 'tide', 'quay' );`),
    });
    assert.deepEqual(
      await listeners(site, 'tide'),
      ['5 b_early', '10 a_load', '10 b_load', '10 quay', '10 a_on_init', '20 a_late'].map((each) => `${each} certain`),
    );
  });

  it('have a standing', async () => {
    const site = await openSite({
      a: `if ( is_admin() ) add_action( 'tide', 'admin', 1 );
        if ( mystery() ) add_action( 'tide', 'perhaps', 2 );
        add_action( 'tide', 'gone', 3 ); remove_action( 'tide', 'gone', 3 );
        add_action( 'tide', 'taken', 4 );
        function later() { add_action( 'tide', 'in_head', 5 ); } add_action( 'wp_head', 'later' );
        function lost() { add_action( 'tide', 'unreached', 6 ); }
        add_action( 'tide', 'kept', 7 ); remove_all_actions( 'tide', 8 );`,
      b: `remove_action( 'tide', 'taken', 4 );`,
    });
    assert.deepEqual(await listeners(site, 'tide'), [
      '1 admin dormant',
      '2 perhaps uncertain',
      '3 gone dormant',
      '4 taken dormant',
      '5 in_head dormant',
      '6 unreached uncertain',
      '7 kept certain',
    ]);
  });

  it('lead to their declarations in any form', async () => {
    const site = await openSite({
      a: `namespace Acme;${LOADER}
        function plain() {}
        class Base { function inherited() {} }
        class Shop extends Base { const HOOK = 'tide';
          static function fixed() {}
          function loaded() {}
          function referred() {}
          function __invoke() {}
          function start() { add_action( self::HOOK, [ $this, 'inherited' ] ); add_action( 'tide', $this->referred( ... ) ); }
        }
        add_action( 'tide', __NAMESPACE__ . '\\plain' );
        add_action( 'tide', 'Acme\\Shop::fixed' );
        ( $shop = new Shop() )->start();
        add_action( 'tide', $shop );
        add_action( 'tide', static fn() => 1 );
        $loader = new Loader(); $loader->add_action( 'tide', $shop, 'loaded' ); $loader->run();`,
    });
    const answer = await site.request('signpost/hook', { name: 'tide' });
    assert.deepEqual(
      answer.listeners.map(({ declaration }) => site.describe(declaration).text),
      ['plain', 'fixed', 'inherited', 'referred', '__invoke', 'fn', 'loaded'],
    );
  });

  it('include those of WordPress, less what a plugin removes', async () => {
    const site = await openSite({ a: `remove_filter( 'the_content', 'wpautop' );` });
    const answer = await site.request('signpost/hook', { name: 'the_content' });
    const standing = (name) => answer.listeners.find(({ callback }) => callback === name).standing;
    assert.deepEqual([answer.kind, standing('wpautop'), standing('do_shortcode')], ['filter', 'dormant', 'certain']);
  });

  it('are after any edit as a fresh start finds them', async () => {
    const lines = [
      `add_action( 'tide', 'one' );`,
      `// A comment.`,
      `if ( is_admin() ) { add_action( 'tide', 'two', 3 ); }`,
      `function idle() { echo 1; }`,
      `function idle() {\n\n add_action( 'tide', fn() => 1 ); }`,
      `remove_action( 'tide', 'one' );`,
      `add_action( 'tide', function () {} );`,
    ];
    const site = await openSite({ a: '' });
    const answerOf = async (opened) =>
      JSON.stringify(await opened.request('signpost/hook', { name: 'tide' })).replaceAll(opened.root, '');
    const code = [];
    for (const [line, at] of fc.sample(fc.tuple(fc.constantFrom(...lines), fc.nat(9)), { seed: 3, numRuns: 10 })) {
      code.splice(at % (code.length + 1), 0, line);
      site.edit('plugins/a/a.php', plugin('a', code.join('\n')));
      assert.equal(await answerOf(site), await answerOf(await openSite({ a: code.join('\n') })));
    }
  });
});

describe('the scan', () => {
  it('lists each hook as the parser has it', () => {
    const parts = [`'a_b'`, `"c-d"`, `'e\\\\f'`, `"g_{$x['k']}_h"`, `"i_$y->z"`, '$v', 'A::B', `f( 'no', [ 1, ')' ] )`];
    const gaps = fc.constantFrom('', ' ', '\n\t', ' /* , */ ', ' // )\n');
    const name = fc.tuple(fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }), gaps, gaps);
    const holds = ([pieces, before, after]) => {
      const text = `<?php do_action(${before}${pieces.join(`${after}.`)}${after}, 1 );`;
      const shapes = hookCallsIn(new PhpFile('file:///a.php', text)).map(({ shape }) => shape);
      assert.deepEqual(namesIn(summarise(text), 'fires'), shapes);
    };
    fc.assert(fc.property(name, holds), { seed: 1, numRuns: 300 });
  });
});
