import assert from 'node:assert/strict';
import { alternativesOf, knownPartOf, textOf, toPlain, unknown } from '../../../server/src/php';
import { uriOf, workspaceOf } from './support';

const MAIN = uriOf('p/main.php');
const codeOf = (main, others = {}) => workspaceOf({ 'p/main.php': `<?php ${main}`, ...others });

describe('questions about the code', () => {
  it('answers from summaries with no text read', () => {
    const { code, reads } = codeOf(
      `class W extends \\Base\\Walker {} echo get_query_var( $a[key] ) . 'see [map zoom=1]x[/row]';`,
    );
    assert.deepEqual([code.mentions(MAIN, 'get_query_var'), code.mentions(MAIN, 'wp_nav_menu')], [true, false]);
    assert.deepEqual(
      [code.namesIn(MAIN, 'bracket'), code.namesIn(MAIN, 'subclass'), code.filesWithBracketed('map')],
      [['map', 'row'], ['walker'], [MAIN]],
    );
    assert.deepEqual(reads, []);
  });

  it('evaluates the arguments of calls wherever they stand', () => {
    const { code } = codeOf(
      `class Nav { private $depth = 2; function show( $id ) { if ( false ) return; $args = [ 'depth' => $this->depth, 'menu' => LOCATION ];
        return; add_action( 'x', function () use ( $args, $id ) { if ( false ) { wp_nav_menu( $args ); wp_nav_menu( "menu=m-$id" ); } } ); } }
      foreach ( [ 'a', 'b' ] as $name ) Timber::get_menu( $name );`,
      { 'p/other.php': `<?php function setup() { define( 'LOCATION', 'top' ); }` },
    );
    const found = code
      .callsIn(MAIN, ['wp_nav_menu', 'Timber::get_menu'])
      .map(({ args: [first] }) => knownPartOf(first) ?? toPlain(first));
    assert.deepEqual(found, [{ depth: 2, menu: 'top' }, 'menu=m-…', 'a', 'b']);
  });

  it('resolves callables, and says missing only when that is certain', () => {
    const { code } =
      codeOf(`namespace N; function f() {} class A { function m() {} } class B extends A {} class Open extends \\Elsewhere {} class Magic { function __call( $n, $a ) {} }
      foreach ( [ 'N\\f', 'f', [ new B, 'M' ], 'N\\B::nope', [ new Open, 'm' ], [ new Magic, 'm' ], [ 'Gone', 'm' ], fn () => 1, [ $x, 'm' ] ] as $each ) hook( $each );`);
    const answers = code.callsIn(MAIN, ['hook']).map(({ args }) => code.resolveCallable(args[0], MAIN));
    assert.deepEqual(
      answers.map((answer) => answer.function?.label ?? answer.what ?? answer.kind),
      ['N\\f', 'function', 'N\\A::m', 'method', 'unknown', 'unknown', 'class', '{closure}', 'unknown'],
    );
  });

  it('traces a marked argument through callees and both sides of a condition', () => {
    const { code } = codeOf(
      `function show( $atts ) { if ( is_admin() ) return $atts['a']; return helper( (array) $atts ); } function helper( $given ) { return $given['b']; }`,
    );
    const marker = unknown('atts');
    const keys = [];
    const index = (base, key) => alternativesOf(base).includes(marker) && keys.push(textOf(key));
    assert.equal(code.run(code.findFunction('show'), { args: [marker], observer: { index } }).complete, true);
    assert.deepEqual(keys, ['a', 'b']);
  });

  it('knows when the code at a place runs', async () => {
    const { code, read } =
      codeOf(`add_action( 'wp_ajax_x', 'handle' ); function handle() { helper(); } function helper() { /*1*/ }
      add_action( 'wp', function () { /*2*/ }, 7 ); function nobody() { /*3*/ } /*4*/`);
    const { timingsAt } = await read();
    const file = code.file(MAIN);
    const at = (mark) =>
      timingsAt(file.locationOf({ start: file.text.indexOf(mark), end: 0 })).map(({ hook, kind }) => hook ?? kind);
    assert.deepEqual(['/*1*/', '/*2*/', '/*3*/', '/*4*/'].map(at), [['wp_ajax_x'], ['wp'], [], ['load']]);
  });
});
