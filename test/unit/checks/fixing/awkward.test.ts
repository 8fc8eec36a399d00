import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { on, plugin, publicVars, rule } from '../rewrite/checking';

/** `⟦old→new⟧` marks what the preferred fix with such a title must change. Nothing else may. */
function fixes(what, title, marked) {
  it(`${title}: ${what}`, async () => {
    const version = (part) => plugin(marked.replace(/⟦([^→]*)→([^⟧]*)⟧/g, part), 'Requires at least: 6.0');
    const project = await openProject({ 'p.php': version('$1') });
    const actions = await project.codeActions('p.php');
    const action = actions.find((each) => each.isPreferred && each.title.startsWith(title));
    assert.ok(action, actions.map((each) => each.title).join('; '));
    assert.equal(project.applyEdit(action.edit)['p.php'], version('$2'));
  });
}

function offersNothing(what, id, code) {
  it(`${id} has no fix for ${what}`, async () => {
    const found = (await (await openProject({ 'p.php': plugin(code) })).diagnostics()).filter(
      ({ code }) => code === id,
    );
    assert.ok(found.length > 0);
    assert.deepEqual(
      found.flatMap(({ fixes }) => fixes),
      [],
    );
  });
}

const shortcode = (body) => `function box() {${body}}\nadd_shortcode( 'box', 'box' );`;
const reading = (code) => rule(`'^a/(.+)$'`, `'index.php?x=$matches[1]'`) + on('template_redirect', code);

describe('quick fixes on awkward code', () => {
  fixes(
    'a braceless if',
    'Register',
    `class A {
	static function r() {
		if ( get_option( 'a' ) )⟦→ {⟧
			add_rewrite_rule( '^a/(.+)$', 'index.php?aa=$matches[1]', 'top' ); // One.⟦→
			add_filter( 'query_vars', function ( $vars ) {
				$vars[] = 'aa';
				return $vars;
			} );
		}⟧
		else
			time();
	}
}
add_action( 'init', 'A::r' );`,
  );
  fixes(
    'a void callback',
    'Return $v',
    `add_filter( 'query_vars', function ( $v )⟦: void→⟧ { $v[] = 'a'; ⟦→return $v; ⟧} );`,
  );
  fixes(
    'an endif',
    'Return $v',
    `add_filter( 'query_vars', function ( $v ) {\n\tif ( a() ) : $v[] = 'a'; endif;⟦→\n\treturn $v;⟧\n} );`,
  );
  fixes(
    'a parenthesised target',
    'Add the rule at the top',
    on('init', `add_rewrite_rule( '^a/b/?$', ( 'index.php?p=1' )⟦→, 'top'⟧ );`),
  );
  fixes(
    'a closing tag',
    'Capture',
    shortcode(`⟦→\n\tob_start();⟧\n\techo 'x';\n\t⟦return→echo⟧ 'y' ?>\n<?php ⟦→return ob_get_clean(); ⟧`),
  );
  fixes(
    'comments',
    'Capture',
    shortcode(` // The box.⟦→\n\tob_start();⟧\n\techo 'x'; // Prints.⟦→\n\treturn ob_get_clean();⟧\n`),
  );
  fixes(
    'a body of HTML',
    'Accept a string',
    `add_shortcode( 'box', function ( ⟦array →⟧$a ) {⟦→ $a = $a ? (array) $a : array();⟧ ?><p><?php } );`,
  );
  fixes(
    'a tested read',
    'Read it',
    reading(`if ( ⟦isset( $_GET['x'] )→null !== get_query_var( 'x', null )⟧ ) echo ⟦$_GET['x']→get_query_var( 'x' )⟧;`),
  );
  fixes(
    'comments between parameters',
    'Make the signature',
    `class W extends Walker_Nav_Menu { function end_lvl( &$output, /* from 0 */ $depth⟦→ = 0, $args = null⟧ ) {} }`,
  );

  for (const code of [
    `$_GET['x']++;`,
    `echo "{$_GET['x'][0]}";`,
    `sort( $_GET['x'] );`,
    `$_GET['x'] = 1; echo $_GET['x'];`,
  ])
    offersNothing(code, 'query-var/read-from-get', reading(code));
  offersNothing(
    'a void method that may override',
    'query-var/drops-others',
    `class A extends B { static function f( $v ): void {} } add_filter( 'query_vars', 'A::f' );`,
  );
  offersNothing(
    'a function that is also called to print',
    'shortcode/prints-output',
    `${shortcode('echo 1;')} ${on('wp_footer', 'box();')}`,
  );
  offersNothing(
    'a slug that links are made of too',
    'rewrite/loose-pattern',
    on('init', `$base = 'events'; add_rewrite_rule( "^$base", 'index.php?p=1', 'top' );`),
  );
  offersNothing(
    'a group that goes through a function',
    'rewrite/bad-target',
    rule(`'^a/(.+)$'`, `'index.php?x=' . strtoupper( $matches[1] )`),
  );
  offersNothing(
    'a method that a subclass overrides',
    'callback/missing',
    `class A { protected static function f() {} } class B extends A { protected static function f() {} } add_action( 'wp', 'A::f' );`,
  );
  offersNothing(
    'a flush that activation needs',
    'rewrite/flush-every-request',
    `function f() { flush_rewrite_rules(); } add_action( 'init', 'f' ); register_activation_hook( __FILE__, 'f' );`,
  );

  it('writes an entity so that an export without CDATA keeps it', async () => {
    const site = wxr({ posts: [{ id: 1, content: 'TEXT' }] }).replace('<![CDATA[TEXT]]>', '[caption id="a [b]"]');
    const project = await openProject({ 'site.xml': site });
    assert.match((await project.applyFix('as entities'))['site.xml'], /id="a &amp;#91;b&amp;#93;"/);
  });
});

describe('the preferred fix', () => {
  const twoGroups = (x, y) => rule(`'^a/(.+)/(.+)$'`, `'index.php?x=$matches[${x}]&y=$matches[${y}]'`);
  fixes('groups that count from 0', 'Shift all', twoGroups('⟦0→1⟧', '⟦1→2⟧'));
  fixes('groups that count from 2', 'Shift all', twoGroups('⟦2→1⟧', '⟦3→2⟧'));
  fixes('one wrong group', 'Use group 1', twoGroups('⟦0→1⟧', '2'));

  it('registers a var that is read too, though its name is near another', async () => {
    const code = on('init', `add_rewrite_rule( '^t/(.+)$', 'index.php?tour=$matches[1]', 'top' );`) + publicVars('a');
    const project = await openProject({ 'p.php': plugin(code + on('wp', `get_query_var( 'tour' );`)) });
    const register = 'Register the query var "tour"';
    assert.deepEqual(
      (await project.diagnostics()).map(({ fixes }) => fixes),
      [[register, 'Change to "hour"'], [register]],
    );
  });
});
