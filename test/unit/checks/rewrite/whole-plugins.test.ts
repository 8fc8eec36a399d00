import assert from 'node:assert/strict';
import { open } from './checking';

const php = String.raw;

async function problems(code) {
  const all = await (await open(code)).diagnostics();
  return all.filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
}

/** Plugins in the shapes that tutorials teach: each is clean, and each slip in it gives just the problems listed. */
const SHAPES = [
  {
    title: 'a class with constants',
    code: php`
      if ( ! class_exists( 'Ferry_Routes' ) ) :
        class Ferry_Routes {
          const BASE = 'ferry';
          const FLAG = '__ferry';
          public function hook() {
            add_filter( 'query_vars', array( $this, 'vars' ), 0 );
            add_action( 'parse_request', array( $this, 'answer' ), 0 );
            add_action( 'init', array( $this, 'rules' ), 0 );
          }
          public function vars( $list ) { $list[] = static::FLAG; $list[] = 'pier'; return $list; }
          public function rules() {
            add_rewrite_rule( '^' . static::BASE . '/(\d*)/([a-z-]+)?', 'index.php?' . static::FLAG . '=$matches[1]&pier=$matches[2]', 'top' );
            // flush
          }
          public function answer( $wp ) { if ( isset( $wp->query_vars['pier'] ) ) { exit; } }
        }
        $routes = new Ferry_Routes();
        $routes->hook();
      endif;`,
    slips: [
      ['// flush', 'flush_rewrite_rules( false );', ['rewrite/flush-every-request']],
      ['([a-z-]+)?', '([a-z-]+', ['rewrite/invalid-pattern']],
      [`$list[] = 'pier';`, '', ['rewrite/unregistered-query-var']],
      [`isset( $wp->query_vars['pier'] )`, `get_query_var( 'pier' )`, ['query-var/read-too-early']],
    ],
  },
  {
    title: 'filters alone',
    code: php`
      function tide_vars( $vars ) { array_push( $vars, 'port' ); return $vars; }
      add_action( 'query_vars', 'tide_vars' );
      function tide_rules( $rules ) { return array( 'tides/([^/]+)/?$' => 'index.php?port=$matches[1]' ) + $rules; }
      add_action( 'rewrite_rules_array', 'tide_rules' );
      function tide_show() { $port = get_query_var( 'port' ); }
      add_action( 'template_redirect', 'tide_show' );`,
    slips: [
      ['template_redirect', 'init', ['query-var/read-too-early']],
      [`get_query_var( 'port' )`, `$_GET['port']`, ['query-var/read-from-get']],
      [' + $rules', '', ['query-var/drops-others']],
    ],
  },
  {
    title: 'an archive with no fixed start',
    code: php`
      add_action( 'init', function () {
        add_rewrite_rule( '([^/]*)/([^/]*)/([0-9]{4})/([0-9]{2})/?$', 'index.php?by=$matches[1]&of=$matches[2]&yr=$matches[3]&mo=$matches[4]', 'top' );
      } );
      add_filter( 'query_vars', fn( $vars ) => array_merge( $vars, [ 'by', 'of', 'yr', 'mo' ] ) );`,
    slips: [['[0-9]{4}', '[0–9]{4}', ['rewrite/never-matches']]],
  },
  {
    title: 'a profile page',
    code: php`
      class Crew {
        static function init() { add_rewrite_rule( 'crew/([^/]*)/?', 'index.php?sailor=$matches[1]', 'top' ); add_rewrite_endpoint( 'log', EP_ALL ); }
        static function vars( $vars ) { $vars[] = 'sailor'; return $vars; }
      }
      add_action( 'init', [ 'Crew', 'init' ] );
      add_filter( 'query_vars', [ 'Crew', 'vars' ] );`,
    slips: [
      [`'crew/`, `'/crew/`, ['rewrite/never-matches']],
      ['?sailor=', '?XXX=', ['rewrite/unregistered-query-var']],
    ],
  },
  {
    title: 'external rules',
    code: php`
      add_action( 'init', function () {
        global $wp_rewrite;
        $script = substr( plugins_url( 'buoy.php', __FILE__ ), strlen( home_url() ) + 1 );
        $wp_rewrite->add_external_rule( 'buoy.php$', $script );
      } );
      add_action( 'wp_loaded', function () {
        add_rewrite_rule( 'light\\.php$', str_replace( trailingslashit( site_url() ), '', plugins_url( '/light.php', __FILE__ ) ), 'top' );
      } );
      add_action( 'generate_rewrite_rules', function ( $rewrite ) { $rewrite->non_wp_rules['horn\.php'] = 'wp-content/horn.php'; } );`,
    slips: [[`'wp-content/horn.php'`, `'wp-content/horn.php?n=$matches[1]'`, ['rewrite/bad-target']]],
  },
];

for (const { title, code, slips } of SHAPES) {
  describe(`a plugin with ${title}`, () => {
    it('is clean', async () => assert.deepEqual(await problems(code), []));
    for (const [right, wrong, expected] of slips) {
      it(`is caught with ${wrong || 'nothing'} for ${right}`, async () => {
        assert.deepEqual(await problems(code.replace(right, () => wrong)), expected);
      });
    }
  });
}
