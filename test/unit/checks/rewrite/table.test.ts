import { wxr } from '../../../support/wxr';
import { checking, on, plugin, publicVars, rule } from './checking';

const php = String.raw;
const rules = (...pairs) =>
  on(
    'init',
    pairs.map(([pattern, target]) => `add_rewrite_rule( '${pattern}', 'index.php?${target}', 'top' );`).join('\n'),
  );

describe('rewrite/unregistered-query-var', () => {
  const { fires, silent } = checking('rewrite/unregistered-query-var');
  const city = (mark = 'city') => rules(['^c/(.+)$', `${mark}=$matches[1]`]);
  fires('a var that is not public', city('«city»'), { severity: 'warning', fix: ['Register', `$vars[] = 'city';`] });
  fires(
    'one that a filter leaves out',
    `${city('«city»')}\nadd_filter( 'query_vars', function ( $list ) {\n  $list[] = 'a'; // A.\n  return $list;\n} );`,
    {
      fix: ['Register', `$list[] = 'a'; // A.\n  $list[] = 'city';\n`],
    },
  );
  fires(
    'a rule from a method that filters the table',
    `class A { function __construct() { add_filter( 'rewrite_rules_array', [ $this, 'rules' ] ); }
      function rules( $r ) { return [ 'c$' => 'index.php?«city»=1' ] + $r; } } new A();`,
    { fix: ['Register', `'rules' ] );\nadd_filter( 'query_vars'`] },
  );
  fires('a slip', city('«page_name»'), { fix: ['Change to "pagename"', '?pagename='] });
  fires('a private var', city('«posts_per_page»'), { message: /private/ });
  fires(
    'a tag that has a query of its own',
    on('init', `add_rewrite_tag( '%c%', '(.+)', 'city=' ); «add_permastruct( 'c', 'c/%c%' )»;`),
  );
  fires(
    'a plugin that needs another',
    { 'plugin.php': plugin(city('«city»'), 'Requires Plugins: atlas') },
    { severity: 'hint' },
  );
  fires(
    'names that cannot be worked out',
    `${city('«city»')} add_filter( 'query_vars', function ( $v ) { $v[] = pick(); return $v; } );`,
    {
      severity: 'hint',
    },
  );
  fires(
    'the name of a tag that has a query',
    city('«city»') + on('init', `add_rewrite_tag( '%city%', '(.+)', 's=' );`),
  );
  silent("core's vars", rules(['a$', 'pagename=a&paged=2&rest_route=/']));
  silent('an array var', rules(['a$', 'x[]=1&x[k]=2']) + publicVars('x'));
  silent('a name that is known in part', rule(`'a$'`, `'index.php?pre_' . pick() . '=1'`));
  for (const registration of [
    `add_rewrite_tag( '%city%', '(.+)' );`,
    `global $wp; $wp->add_query_var( 'city' );`,
    `add_rewrite_endpoint( 'city', EP_PAGES );`,
    `register_post_type( 'city', [ 'public' => true ] );`,
    `register_taxonomy( 'place', 'post', [ 'query_var' => 'city' ] );`,
  ]) {
    silent(registration, { 'a/a.php': plugin(city()), 'b/b.php': plugin(on('init', registration)) });
  }
});

describe('rewrite/shadowed', () => {
  const { fires, silent } = checking('rewrite/shadowed');
  fires("a bottom rule behind core's", rule(`'«^late/([^/]+)/?$»'`, `'index.php?x=$matches[1]'`, ''), {
    message: /\/late\/example\/ goes to core's attachment rule/,
    fix: ['at the top', `$matches[1]', 'top' )`],
  });
  fires('a general rule before a specific one', rules(['shop/(.+?)/?$', 's=1'], [php`«shop/page/(\d+)/?$»`, 's=2']), {
    message: /\/shop\/page\/42\/ goes to the rule shop\/\(\.\+\?\)\/\?\$ \(plugin.php:6\)/,
  });
  fires(
    'two rules that share the work',
    rules([php`n/\d+$`, 's=1'], [php`n/(?!\d+$).+`, 's=2'], [php`«n/\w+$»`, 's=3']),
  );
  fires(
    'the same target, filled differently',
    rules(['shop/(.+?)/?$', 's=$matches[1]'], [php`«shop/page/(\d+)/?$»`, 's=$matches[1]']),
    { severity: 'warning' },
  );
  fires('a second spelling of one rule', rules(['shop/(.+?)/?$', 's=$matches[1]'], ['«shop/(.+)$»', 's=$matches[1]']), {
    severity: 'hint',
  });
  fires('the same pattern twice', rules(['«a/b$»', 's=1'], ['a/b$', 's=2']), {
    message: /one target for each pattern/,
  });
  silent('a specific rule before a general one', rules([php`shop/page/(\d+)/?$`, 's=2'], ['shop/(.+?)/?$', 's=1']));
  silent('a rule that only the page rule would beat', rule(`'^a/b/c/?$'`, `'index.php?x=1'`, ''));
  silent('an earlier rule that needs a page', rules(['a/(.+)$', 'pagename=$matches[1]'], ['a/b$', 's=1']));
  silent('a rule that some path still reaches', rules(['n/[a-z]+$', 's=1'], ['n/[^/]+$', 's=2']));
  silent('an earlier rule with a backreference', rules([php`n/(\w+)/\1$`, 's=1'], [php`n/\w+/\w+$`, 's=2']));
  silent(
    'rules in exclusive branches',
    on(
      'init',
      `if ( pick() ) { add_rewrite_rule( 'a/.+', 'index.php?s=1', 'top' ); } else { add_rewrite_rule( 'a/b', 'index.php?s=2', 'top' ); }`,
    ),
  );
});

describe('rewrite/hides-content', () => {
  const { fires, silent } = checking('rewrite/hides-content');
  const withPage = (code) => ({
    'plugin.php': plugin(code),
    'site.xml': wxr({ posts: [{ id: 7, slug: 'docs-archive', title: 'Old docs' }] }),
  });
  fires('a page', withPage(rule(`'«^docs/?(.*)$»'`)), { message: /\/docs-archive\/ and so hides the page "Old docs"/ });
  fires('date archives', rule(php`'«^(\d+)/(\d+)/?$»'`), { message: /\/2024\/05\// });
  fires(
    'the REST API',
    `add_filter( 'rewrite_rules_array', fn( $r ) => [ '«wp-(.+)/v2/(.+)»' => 'index.php?s=1' ] + $r );`,
    {
      message: /REST API/,
    },
  );
  silent(
    'a rule that leads to that page',
    withPage(rule(`'^docs-archive(/.*)?$'`, `'index.php?pagename=docs-archive&x=1'`)),
  );
  silent('a rule that leads to it by id', withPage(rule(`'^docs-archive/?$'`, `'index.php?page_id=7'`)));
  silent('a rule at the bottom', withPage(rule(`'^docs/?(.*)$'`, `'index.php?x=1'`, '')));
  silent('the sample site', rule(`'^about.*'`));
  silent(
    'a date rule that keeps the date',
    rule(php`'^(\d{4})/(\d\d)$'`, `'index.php?year=$matches[1]&monthnum=$matches[2]&x=1'`),
  );
  silent('author URLs taken by name', rule(`'^author/([^/]+)/?$'`));
});
