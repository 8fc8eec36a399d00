import { checking, on, plugin } from './checking';

const ADD = `add_rewrite_rule( '^a$', 'index.php?p=1', 'top' )`;
const activating = (code) => `register_activation_hook( __FILE__, function () { ${code} } );`;
const theme = (code) => ({ 'style.css': '/* Theme Name: T */', 'functions.php': `<?php ${code}` });

describe('rewrite/wrong-hook', () => {
  const { fires, silent } = checking('rewrite/wrong-hook');
  fires('admin_init', on('admin_init', `«${ADD}»;`), { fix: ['Add it on init', `add_action( 'init'`] });
  fires('activation', activating(`«${ADD}»; flush_rewrite_rules();`), { message: /next flush/ });
  fires('wp', `function a() { «add_rewrite_endpoint( 'e', EP_ALL )»; } add_action( 'wp', 'a' );`, {
    fix: ['Add it on init', `add_action( 'init', 'a' )`],
  });
  fires("a plugin's top level", `«${ADD}»;`, {
    message: /fatal/,
    fix: ['Add it on init', `function () {\n\t${ADD};\n} );`],
  });
  fires('plugins_loaded', `class A { function __construct() { «${ADD}»; } } ${on('plugins_loaded', 'new A();')}`);
  fires('the admin alone', `if ( is_admin() ) { ${on('init', `«${ADD}»;`)} }`, { message: /only in the admin/ });
  silent('init', on('init', `${ADD};`));
  silent('wp_loaded', on('wp_loaded', `${ADD};`));
  silent(
    'generate_rewrite_rules',
    `add_action( 'generate_rewrite_rules', function ( $w ) { $w->rules = [ 'a' => 'index.php?p=1' ] + $w->rules; } );`,
  );
  silent('init and activation', `function a() { ${ADD}; } add_action( 'init', 'a' ); ${activating('a();')}`);
  silent('a hook of unknown time', on('acme_ready', `${ADD};`));
  silent("a theme's functions.php", theme(`${ADD};`));
  silent('a loose file', { 'snippet.php': `<?php ${ADD};` });
});

describe('rewrite/flush-every-request', () => {
  const { fires, silent } = checking('rewrite/flush-every-request');
  fires('init', on('init', `\n  ${ADD};\n  «flush_rewrite_rules( false )»;\n`), { fix: ['Remove', `${ADD};\n }`] });
  fires('the method', on('wp_loaded', 'global $wp_rewrite; «$wp_rewrite->flush_rules()»;'));
  fires('a late hook', on('template_redirect', '«flush_rewrite_rules()»;'), { message: /every page view/ });
  fires('the top level', theme('«flush_rewrite_rules()»;'));
  fires(
    'a class behind class_exists',
    `if ( ! class_exists( 'A' ) ) : class A { function go() { «flush_rewrite_rules()»; } } add_action( 'init', [ new A(), 'go' ] ); endif;`,
  );
  silent('activation', activating('flush_rewrite_rules();'));
  silent(
    'a version check',
    on('init', `if ( get_option( 'v' ) !== '2' ) { flush_rewrite_rules(); update_option( 'v', '2' ); }`),
  );
  silent('an early return', on('init', `if ( get_option( 'done' ) ) { return; } flush_rewrite_rules();`));
  silent(
    'a check of the stored rules',
    on('init', `$r = get_option( 'rewrite_rules' ); isset( $r['a'] ) || flush_rewrite_rules();`),
  );
  silent('a theme switch', theme(`add_action( 'after_switch_theme', 'flush_rewrite_rules' );`));
});

describe('rewrite/flush-before-register', () => {
  const { fires, silent } = checking('rewrite/flush-before-register');
  const rules = `function rules() { ${ADD}; } add_action( 'init', 'rules' );`;
  fires('a bare flush', rules + activating('«flush_rewrite_rules()»;'), { message: /without the rule \^a\$/ });
  fires('a flush that comes first', rules + activating('«flush_rewrite_rules()»; rules();'));
  fires(
    'a post type',
    on('init', `register_post_type( 'b', [ 'public' => true ] );`) + activating('«flush_rewrite_rules()»;'),
  );
  fires('the flush as the callback', `${rules} «register_activation_hook( __FILE__, 'flush_rewrite_rules' )»;`);
  silent(
    'rules added through a container',
    `class R { function add() { ${ADD}; } } add_action( 'init', [ new R(), 'add' ] ); ${activating(`app( 'r' )->add(); flush_rewrite_rules();`)}`,
  );
  silent('rules added first', rules + activating('rules(); flush_rewrite_rules();'));
  silent(
    'rules from a filter',
    `add_filter( 'rewrite_rules_array', fn( $r ) => [ 'a' => 'index.php?p=1' ] + $r );${activating('flush_rewrite_rules();')}`,
  );
  silent('a post type with no URLs', on('init', `register_post_type( 'b' );`) + activating('flush_rewrite_rules();'));
  silent(
    'a later flush',
    rules + activating('flush_rewrite_rules();') + on('init', `if ( get_option( 'new' ) ) flush_rewrite_rules();`),
  );
  silent("another plugin's rules", {
    'a/a.php': plugin(rules),
    'b/b.php': plugin(activating('flush_rewrite_rules();')),
  });
});
