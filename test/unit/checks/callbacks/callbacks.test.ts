import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { findings, fixed } from '../routers/checking';

const fires = (name, code, expected, others?) =>
  it(name, async () => assert.deepEqual(await findings(code, others), expected));
const silent = (name, code, others?) => fires(`is silent on ${name}`, code, [], others);
const fixes = (name, code, title, text) =>
  it(name, async () => assert.deepEqual(await fixed(code, title), { text, left: [] }));

describe('callback/missing', () => {
  const error = (text) => [`error callback/missing: ${text}`];
  const inClass = (members, head = 'class A') =>
    `${head} { function __construct() { add_shortcode('a', [$this, 'render']); } ${members} } new A;`;

  fires('a function of a shortcode', `add_shortcode('a', 'acme_gone');`, error('acme_gone'));
  fires('a function of a hook', `add_filter('the_posts', 'acme_gone');`, error('acme_gone'));
  fires('a handler of a route', `WP_Route::get('a', 'acme_gone');`, error('acme_gone'));
  fires('a method', inClass(''), error('render'));
  fires('a static method in a string', `class A {} add_shortcode('a', 'A::render');`, error('render'));
  fires(
    'a name in a table',
    `foreach (['a' => 'acme_gone'] as $tag => $f) add_shortcode($tag, $f);`,
    error('acme_gone'),
  );
  fires('a class', `add_shortcode('a', ['Gone', 'render']);`, error('Gone'));
  fires('a private method', inClass('private function render() { return 1; }'), error('render'));
  fires(
    'a method that needs an object',
    `class A { function b() { return 1; } } add_shortcode('a', [A::class, 'b']);`,
    error('b'),
  );
  fires(
    'a method that a page handler calls',
    `class A { function posts($p) { return [$this->build()]; } } add_filter('the_posts', [new A, 'posts']);`,
    error('build'),
  );
  fires(
    'one method of a WP Router route',
    `function ok() {} add_action('wp_router_generate_routes', fn($r) => $r->add_route('a', ['path' => '^a$', 'page_callback' => ['GET' => 'ok', 'PUT' => 'acme_gone']]));`,
    error('acme_gone'),
  );

  silent(
    "core's and PHP's functions",
    `add_shortcode('a', '__return_empty_string'); add_filter('nav_menu_item_title', 'strtoupper'); add_action('template_redirect', 'auth_redirect'); add_filter('page_link', 'gettext');`,
  );
  silent("core's classes", `add_filter('the_posts', ['WP_Query', 'anything']);`);
  silent('a function in another file, in any case', `add_shortcode('a', 'ACME_far');`, {
    'far.php': '<?php function acme_far() { return 1; }',
  });
  silent(
    'a table whose names are tested',
    `foreach (['a' => 'acme_gone'] as $tag => $f) if (function_exists($f)) add_shortcode($tag, $f);`,
  );
  silent('__call', inClass('function __call($n, $a) {}'));
  silent('an unknown parent', inClass('', 'class A extends Elsewhere'));
  silent('a method that a subclass has', `${inClass('')} class B extends A { function render() { return 1; } }`);
  silent('an object of an absent class', `add_shortcode('a', [new Elsewhere, 'render']);`);
  silent('a name that is tested for', `if (function_exists('other_render')) add_shortcode('a', 'other_render');`);
  silent("another plugin's function", `function f() { return shop_cart(); } add_shortcode('a', 'shop_render');`);
  silent("another vendor's class", `add_shortcode('a', 'Vendor\\Kit::render');`);
  silent(
    'a private method that is handed over as a closure',
    `class A { function __construct() { add_shortcode('a', $this->b(...)); } private function b() { return 1; } } new A;`,
  );
  fires('a function of any other hook', `add_action('admin_menu', 'acme_gone');`, error('acme_gone'));
  silent(
    'a handler that a resolver makes callable',
    `$c = new ToyWpRouting\\RewriteCollection(); $c->get('^a$', '', 'usersIndex');
     (new ToyWpRouting\\Orchestrator($c))->getInvocationStrategy()->setCallableResolver(fn($x) => $x);`,
  );

  it('is silent in a child theme whose parent is absent', async () => {
    const p = await openProject({
      'style.css': '/* Theme Name: Child\nTemplate: parent */',
      'functions.php': `<?php add_filter('wp_nav_menu_items', 'parent_items');`,
    });
    assert.deepEqual(await p.diagnostics(), []);
  });

  const render = 'function acme_render() { return 1; }';
  fixes(
    'corrects a slip',
    `${render} add_shortcode('a', 'acme_redner');`,
    'Change to',
    `${render} add_shortcode('a', 'acme_render');`,
  );
  fixes(
    'adds the namespace',
    `namespace Acme\\Shop; ${render} add_shortcode('a', 'acme_render');`,
    'Add the namespace',
    `namespace Acme\\Shop; ${render} add_shortcode('a', __NAMESPACE__ . '\\\\acme_render');`,
  );
  fixes(
    'makes a method public',
    inClass('protected function render() { return 1; }'),
    'public',
    inClass('public function render() { return 1; }'),
  );
});

describe('callback/argument-count', () => {
  const two = 'function f($items, $args) { return $items; }';
  const error = (text) => [`error callback/argument-count: ${text}`];

  fires('two parameters and the default of one', `${two} add_filter('wp_nav_menu_items', 'f');`, error("'f'"));
  fires('more than the hook passes', `${two} add_filter('template_include', 'f', 10, 2);`, error("'f'"));
  fires('a closure', `add_filter('the_posts', fn($a, $b) => $a);`, error('($a, $b)'));
  fires('a shortcode with four', `function f($a, $b, $c, $d) { return 1; } add_shortcode('a', 'f');`, error("'f'"));
  silent(
    'optional and variadic parameters',
    `function f($a, $b = 1, ...$c) { return $a; } add_filter('the_posts', 'f');`,
  );
  silent('enough accepted arguments', `${two} add_filter('wp_nav_menu_items', 'f', accepted_args: 2);`);
  silent('a count that is not known', `${two} add_filter('wp_nav_menu_items', 'f', 10, how_many());`);
  silent('one parameter on an action that passes none', `add_action('template_redirect', function ($x) {});`);

  for (const [before, after] of [
    ['', ', 10, 2'],
    [', 5', ', 5, 2'],
    [', 5, 1', ', 5, 2'],
  ]) {
    fixes(
      `accepts more after "${before}"`,
      `${two} add_filter('the_posts', 'f'${before});`,
      'Accept 2',
      `${two} add_filter('the_posts', 'f'${after});`,
    );
  }
});

describe('callback/no-return', () => {
  const filter = (body, hook = 'template_include') => `function f($t) {\n\t${body}\n}\nadd_filter('${hook}', 'f');`;
  const error = (text) => [`error callback/no-return: ${text}`];

  fires('an if with no else', filter(`if (is_page()) { return 'a.php'; }`), error('f'));
  fires('a bare return', filter(`if (is_page()) { return; } return $t;`, 'the_posts'), error('return'));
  fires('a switch with no default', filter(`switch (x()) { case 1: return 'a'; }`), error('f'));
  fires('a switch that breaks', filter(`switch (x()) { case 1: break; default: return $t; }`), error('f'));
  fires('a return inside a loop only', filter(`foreach ($t as $i) { return $i; }`, 'wp_nav_menu_objects'), error('f'));
  fires('a catch that ends', filter(`try { return x(); } catch (Exception $e) { error_log('x'); }`), error('f'));
  fires('a redirect with no exit', filter(`if (x()) { return $t; } wp_redirect('/');`), error('f'));

  for (const ending of [
    'exit;',
    'throw new Exception();',
    "wp_die('x');",
    'wp_send_json([]);',
    'stop();',
    '$unknown->respond();',
    'require $t;',
  ]) {
    silent(`a path that ends in ${ending}`, `function stop() { die; } ${filter(`if (x()) { return $t; } ${ending}`)}`);
  }
  silent('arms that all return', filter(`if (x()) { return 1; } elseif (y()) { return 2; } else { return $t; }`));
  silent(
    'a switch that falls through to returns',
    filter(`switch (x()) { case 1: case 2: return 1; default: return $t; }`),
  );
  silent('an endless loop', filter(`while (true) { if (x()) return $t; }`));
  silent('a bare return in an inner closure', filter(`$g = function () { return; }; return $t;`));
  silent('actions', filter(`if (x()) return;`, 'template_redirect'));
  silent('a filter for which null is an answer', filter(`if (x()) return 'menu';`, 'pre_wp_nav_menu'));

  fixes(
    'returns the value at the end',
    filter(`if (x()) { return 'a'; }`),
    'Return $t',
    filter(`if (x()) { return 'a'; }\n\treturn $t;`),
  );
  fixes(
    'returns the value early',
    filter(`if (x()) return; return $t;`),
    'Return $t',
    filter(`if (x()) return $t; return $t;`),
  );
});
