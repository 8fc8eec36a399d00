import assert from 'node:assert/strict';
import { signatureOf } from '../../../server/src/project/shortcodes/signature';
import { openProject } from '../../support/project';
import { plugin } from '../shortcodes/fixtures';

describe('the attributes of a callback', () => {
  let project;
  before(async () => void (project = await openProject({ 'acme.php': plugin('') })));

  /** `name=default(values)` for each, then `…` if other names may be read. */
  const takes = (code, expected) =>
    it(code, async () => {
      project.edit(
        'acme.php',
        plugin(code.includes('add_shortcode') ? code : `add_shortcode( 'box', function ( $atts ) { ${code} } );`),
      );
      const { attributes, others } = signatureOf(await project.project(), 'box');
      const shown = attributes.map(
        ({ name, default: fallback, values }) =>
          name + (fallback === undefined ? '' : `=${fallback}`) + (values.length ? `(${values})` : ''),
      );
      assert.equal([...shown, ...(others === 'dropped' ? [] : ['…'])].join(' '), expected);
    });
  const A = `shortcode_atts( [ 'a' => 1 ], $atts )`;

  takes(`$atts = shortcode_atts( [ 'a' => 1, 'b' => false, 'c' => time() ], $atts );`, 'a=1 b=false c');
  takes(`$atts = array_change_key_case( (array) $atts, CASE_LOWER ); $atts = ${A}; unknown( $atts );`, 'a=1');
  takes(`if ( ! is_array( $atts ) ) { $atts = []; } return ${A};`, 'a=1');
  takes(`$a = wp_parse_args( $atts, [ 'a' => 'x' ] ); return $a['b'];`, 'a=x b …');
  takes(`$a = array_merge( [ 'a' => 'x' ], (array) $atts );`, 'a=x …');
  takes(`return ( $atts['a'] ?? 'x' ) . ( isset( $atts['b'] ) ? $atts['b'] : 2 ) . $atts[0];`, 'a=x b=2 …');
  takes(`extract( $atts ); $own = 1; return $size . $own;`, 'size …');

  takes(`extract( ${A} ); if ( 'x' === $a || in_array( strtolower( $a ), [ 'y', 'z' ] ) ) {}`, 'a=1(x,y,z)');
  takes(`$b = ${A}; switch ( $b['a'] ) { case 'x': break; case 'y': break; }`, 'a=1(x,y)');
  takes(
    `$size = $atts['a']; return match ( $size ) { 'x', 'y' => 1, default => [ 'z' => 1 ][ $size ] };`,
    'a(z,x,y) …',
  );
  takes(`return filter_var( ${A}['a'], FILTER_VALIDATE_BOOLEAN );`, 'a=1(true,false)');

  for (const leak of [
    `$atts['b'];`,
    `unknown( $atts );`,
    `foreach ( $atts as $value ) {}`,
    `$GLOBALS['kept'] = $atts;`,
    `$list = [ 'atts' => $atts ];`,
    `do_action( 'box', $atts );`,
    `add_action( 'wp_footer', function () use ( $atts ) {} );`,
    `include 'template.php';`,
    `func_get_args();`,
    `if ( get_option( 'box' ) ) { unknown( $atts ); }`,
  ]) {
    takes(`$a = ${A}; ${leak}`, leak.includes("['b']") ? 'a=1 b …' : 'a=1 …');
  }
  takes(`shortcode_atts( Store::$defaults, $atts ); class Store { static $defaults = []; }`, '…');
  takes(`shortcode_atts( apply_filters( 'box_defaults', [ 'a' => 1 ] ), $atts );`, 'a=1 …');
  takes(
    `foreach ( shortcode_atts( [ 'a' => 1, 'b' => 2, 'c' => 3 ], $atts ) as $v ) { if ( 'no' === $v ) {} }`,
    'a=1 b=2 c=3',
  );
  takes(`shortcode_atts( array_merge( [ 'a' => 1 ], unknown() ), $atts );`, 'a=1 …');

  takes(
    `add_shortcode( 'box', fn ( $atts ) => inner( 1, $atts ) ); function inner( $x, $atts ) { return ${A}; }`,
    'a=1',
  );
  takes(
    `class Base { function __construct() { add_shortcode( 'box', [ $this, 'run' ] ); } function run( $atts ) { shortcode_atts( $this->defaults, $atts ); } }
     class Box extends Base { protected $defaults = [ 'a' => 1 ]; } new Box();`,
    'a=1',
  );
  takes(
    `$all = [ 'a' => 1 ]; add_shortcode( 'box', 'box' ); function box( $atts ) { global $all; shortcode_atts( $all, $atts ); }`,
    'a=1',
  );
  takes(
    `add_shortcode( 'box', fn ( $atts ) => shortcode_atts( [ 'a' => 1 ], $atts, 'box' ) ); add_filter( 'shortcode_atts_box', 'more', 10, 3 );`,
    'a=1 …',
  );
  takes(
    `add_shortcode( 'box', 'box' );
    /**
     * @param array $atts {
     *     @type string $size Optional. How large. Accepts 'small', 'large'.
     *                        Default 'small'.
     * }
     * @param int $atts['id'] The post.
     */
    function box( $atts ) { return unknown( $atts ); }`,
    'size=small(small,large) id …',
  );
});
