import { checking, on, plugin, publicVars, rule } from '../rewrite/checking';

const filter = (hook, body) => `function «mine»( $list ) { ${body} } add_filter( '${hook}', 'mine' );`;

describe('query-var/drops-others', () => {
  const { fires, silent } = checking('query-var/drops-others');
  fires('no return', filter('query_vars', `$list[] = 'a';`), {
    severity: 'error',
    fix: ['Return $list', 'return $list;'],
  });
  fires('a path with no return', filter('query_vars', `if ( pick() ) { return $list; }`), {
    message: /can return nothing/,
  });
  fires('only its own vars', filter('query_vars', `return [ 'a' ];`), { message: /only its own/ });
  fires('an overwritten list', filter('query_vars', `$list = array( 'a' ); return $list;`));
  fires('the result of array_push', filter('query_vars', `return array_push( $list, 'a' );`));
  fires('only its own rules', filter('rewrite_rules_array', `return [ 'a$' => 'index.php?p=1' ];`));
  silent('add_action', `add_action( 'query_vars', function ( $v ) { array_push( $v, 'a' ); return $v; } );`);
  silent('a union', filter('rewrite_rules_array', `return [ 'a$' => 'index.php?p=1' ] + $list;`));
  silent(
    'a rebuilt table',
    filter('rewrite_rules_array', `$new = []; foreach ( $list as $k => $v ) { $new[ "x/$k" ] = $v; } return $new;`),
  );
  silent('a result that is unknown', filter('query_vars', `return merge( $list );`));
  silent('a path that exits', filter('query_vars', `if ( pick() ) { return $list; } exit;`));
});

describe('query-var/reserved', () => {
  const { fires, silent } = checking('query-var/reserved');
  fires("core's", publicVars('«year»', 'city', '«name»'), { severity: 'warning', message: /posts of that year/ });
  fires('a tag', on('init', `add_rewrite_tag( '%«day»%', '(.+)' );`));
  fires('an endpoint', on('init', `add_rewrite_endpoint( '«author»', EP_PAGES );`));
  fires('a taxonomy', on('init', `register_taxonomy( '«year»', 'post' );`));
  fires("a post type's", on('init', `register_post_type( 'book', [ 'public' => true ] );`) + publicVars('«book»'), {
    message: /post type "book"/,
  });
  fires(
    "a post type's own tag",
    on('init', `add_rewrite_tag( '%«book»%', '(.+)' ); register_post_type( 'book', [ 'public' => true ] );`),
    { severity: 'hint' },
  );
  fires('one that only adjusts the query', publicVars('«orderby»'), { severity: 'hint' });
  silent("core's vars in a target", rule(`'a$'`, `'index.php?year=2024&name=a'`));
  silent('the name of a private post type', on('init', `register_post_type( 'book' );`) + publicVars('book'));
  silent(
    'a taxonomy with a var of its own',
    on('init', `register_taxonomy( 'year', 'post', [ 'query_var' => 'vintage' ] );`),
  );
});

describe('query-var/unknown', () => {
  const { fires, silent } = checking('query-var/unknown');
  const read = (name) => on('wp', `get_query_var( '${name}' );`);
  fires('a slip', publicVars('city') + read('«citty»'), { severity: 'hint', fix: ['Change to "city"', `( 'city' )`] });
  fires('a name like no other', read('«harbour»'));
  silent("core's", read('paged') + read('posts_per_page') + read('meta_key'));
  silent('set_query_var', { 'plugin.php': plugin(read('card')), 'part.php': `<?php set_query_var( 'card', 1 );` });
  silent(
    'a query that sets it',
    `${read('card')} add_action( 'pre_get_posts', function ( $main ) { $main->set( 'card', 1 ); } );`,
  );
  silent('an argument of WP_Query', read('card') + on('wp', `new WP_Query( [ 'card' => 1 ] );`));
});

describe('query-var/read-too-early', () => {
  const { fires, silent } = checking('query-var/read-too-early');
  fires('init', on('init', `if ( «get_query_var( 'x' )» ) { exit; }`), { message: /on init/ });
  fires('the top level', `$x = «get_query_var( 'x' )»;`, { message: /fatal/ });
  fires('parse_request', on('parse_request', `«get_query_var( 'x' )»;`), { message: /\$wp->query_vars/ });
  fires('a helper', `function x() { return «get_query_var( 'x' )»; } ${on('wp_loaded', 'x();')}`);
  for (const hook of ['parse_query', 'pre_get_posts', 'template_redirect'])
    silent(hook, on(hook, `get_query_var( 'x' );`));
  fires('the globals', on('init', `global $wp, $wp_query; «$wp->query_vars['x']»; «$wp_query->get( 'x' )»;`));
  silent('$wp on parse_request', on('parse_request', `global $wp; $wp->query_vars['x'];`));
  silent('a hook added on init', on('init', on('wp', `get_query_var( 'x' );`)));
  silent(
    'a helper that also runs later',
    `function x() { return get_query_var( 'x' ); } ${on('init', 'x();')} ${on('wp', 'x();')}`,
  );
  silent('a template', { 'plugin.php': plugin(''), 'page.php': `<?php get_query_var( 'x' );` });
});

describe('query-var/read-from-get', () => {
  const { fires, silent } = checking('query-var/read-from-get');
  const filled = rule(`'^a/(.+)$'`, `'index.php?x=$matches[1]'`);
  fires('$_GET', filled + on('template_redirect', `echo «$_GET['x']»;`), {
    severity: 'warning',
    fix: ['get_query_var', `echo get_query_var( 'x' );`],
  });
  fires('$_REQUEST on init', filled + on('init', `isset( «$_REQUEST['x']» );`));
  silent('a test of is_admin()', filled + on('pre_get_posts', `if ( is_admin() && $_GET['x'] ) { echo $_GET['x']; }`));
  silent(
    'a return off the admin',
    filled + on('pre_get_posts', `if ( ! is_admin() || pick() ) { return; } echo $_GET['x'];`),
  );
  fires('a return in the admin', filled + on('pre_get_posts', `if ( is_admin() ) { return; } echo «$_GET['x']»;`));
  silent(
    'a REST callback',
    `${filled} function find() { return $_GET['x']; } ${on('rest_api_init', `register_rest_route( 'a', 'b', [ 'callback' => 'find' ] );`)}`,
  );
  fires('filter_input in a shortcode', `${filled} add_shortcode( 's', fn() => «filter_input( INPUT_GET, 'x' )» );`, {
    severity: 'warning',
  });
  fires(
    'a template',
    { 'plugin.php': plugin(filled), 'view.php': `<?php echo «$_GET['x']»;` },
    { severity: 'warning' },
  );
  for (const hook of ['admin_init', 'wp_ajax_find', 'rest_api_init'])
    silent(hook, filled + on(hook, `echo $_GET['x'];`));
  silent('a fallback', filled + on('wp', `echo get_query_var( 'x' ) ?: $_GET['x'];`));
  silent('a var that no rule fills', filled + on('wp', `echo $_GET['y'];`));
});
