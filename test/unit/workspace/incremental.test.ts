import assert from 'node:assert/strict';
import v8 from 'node:v8';
import { setImmediate } from 'node:timers/promises';
import vm from 'node:vm';
import fc from 'fast-check';
import { unsourced } from '../../../server/src/text/sourced-text';
import { workspaceOf } from '../php/support';

const FILES = {
  'a/main.php': `<?php
// The start.
define( 'A_PREFIX', 'a_' );
require __DIR__ . '/inc/shop.php';
register_activation_hook( __FILE__, function () { add_option( 'a_base', 'shop' ); } );
function a_idle() { return 'idle text'; }
foreach ( glob( __DIR__ . '/tags/*.php' ) as $file ) { include $file; }
new Shop( get_option( 'a_base', 'none' ) );
add_filter( 'rewrite_rules_array', function ( $rules ) { return [ 'first' => 'index.php?p=1' ] + $rules; } );
`,
  'a/inc/shop.php': `<?php
class Shop {
	function __construct( private $base ) {
		add_action( 'init', [ $this, 'rules' ] );
		add_filter( 'rewrite_rules_array', [ $this, 'rename' ] );
		add_filter( 'rewrite_rules_array', [ $this, 'base' ] );
		if ( is_admin() ) { add_shortcode( 'admin', 'a_idle' ); }
	}
	function show() { $text = 'nothing'; return $text; }
	function rules() { add_rewrite_rule( apply_filters( 'a_rule', $this->base ), 'index.php?p=2' ); add_shortcode( A_PREFIX . b_name(), [ $this, 'show' ] ); }
	function rename( $rules ) { foreach ( $rules as $regex => $query ) { $out[ $this->mark( $regex ) ] = $query; } return $out; }
	function mark( $regex ) { return $regex === 'given' ? 'marked' : $regex; }
	function base( $rules ) { if ( isset( $rules['marked'] ) ) $rules['marked'] .= $this->base; return $rules; }
}
`,
  'a/tags/one.php': `<?php /* One. */ add_shortcode( A_PREFIX . 'one', 'a_idle' );`,
  'a/unused.php': `<?php function outer() { inner( 'deep' ); } function inner( $tag ) { add_shortcode( $tag, 'f' ); }`,
  'b/main.php': `<?php function b_name() { return 'name'; }\nadd_filter( 'query_vars', fn ( $vars ) => [ ...$vars, 'city' ] );\nadd_filter( 'a_rule', fn ( $base ) => "b/$base" );`,
};
const SLOW_FILES = { ...FILES, 'a/main.php': `${FILES['a/main.php']} for ( $n = 0; $n < 5000; $n++ ) {}` };
const SCRAPS = [
  'x',
  ' ',
  '\n',
  "'",
  '}',
  '{',
  '/*',
  '// ',
  ';',
  "add_shortcode( 'new', 'f' );",
  "define( 'A_PREFIX', 'z_' );",
  "function b_name() { return 'other'; }",
  'return;',
];
const RUNS = Number(process.env.RUNS ?? 1);
const REWRITER = { properties: {}, addTag() {}, generate: () => [] };
const GIVEN = [{ regex: unsourced('given'), query: unsourced('index.php'), queryComplete: true }];

function observed({ timingsAt: _, followRequest: __, rewrites, ...lists }) {
  return structuredClone({
    ...lists,
    steps: rewrites.steps,
    filtered: rewrites.filter('rewrite_rules_array', GIVEN, REWRITER),
  });
}

describe('reading again after an edit', () => {
  for (const [kind, START] of [
    ['a small plugin', FILES],
    ['a plugin that is slow to read', SLOW_FILES],
  ])
    it(`equals a fresh reading of ${kind}, and so does a start from the saved state`, async () => {
      const edit = fc.record({
        name: fc.constantFrom(...Object.keys(FILES)),
        action: fc.constantFrom('type', 'type', 'type', 'type', 'cut', 'undo', 'undo', 'delete'),
        at: fc.noBias(fc.nat()),
        scrap: fc.constantFrom(...SCRAPS),
        pauses: fc.boolean(),
      });
      let drafts = 0;
      const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 6 }), async (edits) => {
        const files = { ...START };
        const live = workspaceOf(files);
        const reopened = (saved) => {
          const workspace = workspaceOf(START, undefined, saved);
          for (const [name, text] of Object.entries(files)) workspace.write(name, text);
          return workspace;
        };
        observed(await live.read());
        for (const { name, action, at, scrap, pauses } of edits) {
          const saved = live.save();
          const text = files[name] ?? '';
          const [head, tail] = [text.slice(0, at % (text.length + 1)), text.slice(at % (text.length + 1))];
          files[name] = { type: head + scrap + tail, cut: head + tail.slice(3), undo: START[name], delete: undefined }[
            action
          ];
          live.write(name, files[name]);
          const warm = reopened(saved);
          const fresh = observed(await reopened().read());
          if (pauses) assert.deepEqual(observed(await live.confirmed()), fresh);
          else observed(await live.read());
          if (!live.reader.isDraft) assert.deepEqual(observed(await live.read()), fresh);
          drafts += Number(live.reader.isDraft);
          assert.deepEqual(observed(await warm.read()), fresh);
        }
      });
      await fc.assert(property, { seed: Number(process.env.SEED ?? 9), numRuns: 40 * RUNS });
      assert.equal(drafts > 0, START === SLOW_FILES);
    });

  it('reads no other file for an edit to a comment or to a function that did not run', async () => {
    const { read, write, reads } = workspaceOf(FILES);
    await read();
    for (const text of [
      FILES['a/main.php'].replace('idle text', 'other\ntext'),
      FILES['a/main.php'].replace('idle text', 'other\ntext').replace('The start', 'The\n// start'),
    ]) {
      write('a/main.php', text);
      reads.length = 0;
      await read();
      assert.equal(reads.length, 1);
    }
  });

  it('fixes the facts of a call whose tag, pattern or target is typed in, as a fresh reading has them', async () => {
    const source = `<?php require 'other.php'; $base = 'b'; function idle() {}
      if ( is_admin() ) add_shortcode( 'admin', 'idle' );
      foreach ( [ 1, 2 ] as $n ) add_shortcode( "é{$n}tag" . '_end', 'idle' ); add_shortcode( 'asked', 'idle' );
      if ( ! shortcode_exists( 'xasked' ) ) add_shortcode( 'spare', 'idle' );
      add_action( 'init', function () use ( $base ) { add_rewrite_endpoint( 'print', EP_ALL ); add_permastruct( 'p', 'p/%p%' );
        add_rewrite_rule( '^' . $base . "/(\\\\d+)\\$", 'index.php?p=$matches[1]' ); } );`;
    const files = { 'a/main.php': source, 'a/other.php': `<?php function xadmin() { add_shortcode( 'named', 'f' ); }` };
    const quotes = [...source.matchAll(/['"]/g)].flatMap(({ index }) => [index, index + 1, index + 3]);
    const edits = fc.sample(
      fc.tuple(fc.constantFrom(...quotes), fc.constantFrom('x', 'x', 'x', '', '\\', "'", '$n', '?')),
      { seed: 2, numRuns: 120 * RUNS },
    );
    const live = workspaceOf(files);
    let fixed = 0;
    for (const [at, typed] of edits) {
      live.write('a/main.php', source);
      await live.read();
      const text = source.slice(0, at) + typed + source.slice(typed ? at : at + 1);
      live.write('a/main.php', text);
      const savedReading = () => [...live.reader.save().values()][0].reading;
      const before = savedReading();
      assert.deepEqual(
        observed(await live.read()),
        observed(await workspaceOf({ ...files, 'a/main.php': text }).read()),
        text,
      );
      fixed += Number(savedReading() === before);
    }
    assert.ok(fixed > edits.length / 8, `only ${fixed} edits were taken without reading again`);
  });

  it('answers for a request filter from the saved state until one of its vars is set', async () => {
    const files = {
      'a/main.php': `<?php add_filter( 'request', function ( $vars ) { if ( isset( $vars['old'] ) ) $vars['new'] = $vars['old']; return $vars; } );`,
    };
    const first = workspaceOf(files);
    await first.read();
    const { read, reads } = workspaceOf(files, undefined, first.save());
    const { rewrites } = await read();
    assert.deepEqual([rewrites.filterRequest({ p: '1' }), reads], [{ vars: { p: '1' }, complete: true }, []]);
    assert.deepEqual(rewrites.filterRequest({ old: 'a' }), { vars: { old: 'a', new: 'a' }, complete: true });
  });

  it('keeps the parts of the registry that an edit leaves alone', async () => {
    const { read, write } = workspaceOf(FILES);
    const before = await read();
    write('b/main.php', FILES['b/main.php'].replace('city', 'town'));
    const after = await read();
    assert.equal(after.shortcodes, before.shortcodes);
    assert.equal(after.rewrites.steps.at(-1).name.text, 'town');
    assert.equal(await read(), after);
  });

  it('lets an earlier registry run the filters of a plugin that has left', async () => {
    const main = `<?php $slug = 'kept';
      add_filter( 'rewrite_rules_array', fn ( $rules ) => array( $GLOBALS['slug'] => 'index.php' ) );`;
    const first = workspaceOf({ 'a/main.php': main });
    await first.read();
    const { reader, read, environment } = workspaceOf({ 'a/main.php': main }, undefined, first.save());
    const { rewrites } = await read();
    await reader.read({ ...environment, layout: { units: [], unitOf: () => undefined } });
    const { rules } = rewrites.filter('rewrite_rules_array', [], { properties: {} });
    assert.deepEqual(
      rules.map(({ regex }) => regex.text),
      ['kept'],
    );
  });

  it('lets go of earlier registries', async () => {
    const { read, write } = workspaceOf(FILES);
    const first = new WeakRef(await read());
    for (const name of ['town', 'village']) {
      write('b/main.php', FILES['b/main.php'].replace('city', name));
      await read();
    }
    await setImmediate();
    v8.setFlagsFromString('--expose-gc');
    vm.runInNewContext('gc')();
    assert.equal(first.deref(), undefined);
  });

  it('passes over a rule filter whose work outgrows the table, and says that the table is incomplete', async () => {
    const { rewrites } = await workspaceOf({
      'a/main.php': `<?php add_filter( 'rewrite_rules_array', function ( $rules ) {
        foreach ( $rules as $regex => $query ) foreach ( $rules as $other ) $last = $other;
        return array_reverse( $rules ); } );`,
    }).read();
    const outcomeFor = (length) => {
      const given = Array.from({ length }, (_, n) => ({ ...GIVEN[0], regex: unsourced(`r${n}`) }));
      const { rules, complete } = rewrites.filter('rewrite_rules_array', given, REWRITER);
      return [rules[0].regex.text, complete];
    };
    assert.deepEqual(
      [outcomeFor(130), outcomeFor(400)],
      [
        ['r129', true],
        ['r0', false],
      ],
    );
  });

  it('reads no file at all when the saved state still holds', async () => {
    const first = workspaceOf(FILES);
    const expected = observed(await first.read());
    const second = workspaceOf(FILES, undefined, first.save());
    assert.deepEqual(observed(await second.read()), expected);
    assert.deepEqual(second.reads, []);
  });

  it("runs a rule filter in its plugin's state when the rules lead it there", async () => {
    const { filtered } = observed(await workspaceOf(FILES).read());
    assert.deepEqual(
      filtered.rules.map(({ regex, query }) => `${regex.text} ${query.text}`),
      ['first index.php?p=1', 'marked index.phpshop'],
    );
  });

  it('reads again when an option that was used changes', async () => {
    const { reader, environment, read } = workspaceOf(FILES);
    await read();
    const { rewrites } = await reader.read({ ...environment, options: { ...environment.options, a_base: 'store' } });
    assert.equal(rewrites.steps[0].rule.regex.text, 'b/store');
  });
});
