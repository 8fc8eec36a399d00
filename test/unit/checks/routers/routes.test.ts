import assert from 'node:assert/strict';
import { findings, fixed, openPlugin, PUBLISHED_WP_ROUTE } from './checking';

const fires = (name, code, expected, others?) =>
  it(name, async () => assert.deepEqual(await findings(code, others), expected));
const silent = (name, code, others?) => fires(`is silent on ${name}`, code, [], others);

const OK = "'__return_true'";
const cortex = (...routes) =>
  `use Brain\\Cortex\\Route\\QueryRoute; Brain\\Cortex::boot(); add_action('cortex.routes', function ($r) {
    ${routes.map(([path, options = '[]']) => `$r->addRoute(new QueryRoute('${path}', ${OK}, ${options}));`).join('\n')} });`;
const toy = (...calls) =>
  `$c = new ToyWpRouting\\RouteCollection('a_'); ${calls.map(([verb, path]) => `$c->${verb}('${path}', ${OK});`).join('\n')}`;
const wpRouter = (...routes) =>
  `add_action('wp_router_generate_routes', function ($r) { ${routes.map((args, at) => `$r->add_route('r${at}', ${args});`).join('\n')} });`;

describe('route/invalid', () => {
  const error = (text) => [`error route/invalid: ${text}`];

  fires('a repeated placeholder', cortex(['/a/{id}/{id}']), error('{id}'));
  fires('a capturing group', cortex(['a/{id:(x|y)}']), error('{id:(x|y)}'));
  fires('an invalid regular expression', toy(['get', 'a/{id:[0-9}']), error('{id:[0-9}'));
  fires('an unclosed placeholder', toy(['get', 'a/{id']), error('{id'));
  fires('a name that the FastRoute of Cortex does not take', cortex(['a/{user-id}']), error('{user-id}'));
  fires('an optional part in the middle', toy(['get', 'a[/b]/c']), error(']'));
  fires('an unclosed optional part', cortex(['a[/b']), error('['));
  fires('a space in a Cortex path', cortex(['a b']), error(' '));
  fires('anchors in a Cortex path', cortex(['^a$']), ['warning route/invalid: ^a$']);
  fires('a WP_Route parameter that is part of a segment', `WP_Route::get('a/{id}.json', ${OK});`, error('{id}.json'));
  fires('a repeated WP_Route parameter', `WP_Route::get('{id}/{id}', ${OK});`, error('{id}'));
  fires(
    'a handler that needs more than the route has',
    `function f($a, $b) {} WP_Route::get('a/{a}', 'f');`,
    error('f'),
  );
  fires(
    'a page callback with no page_arguments',
    wpRouter(`['path' => '^a$', 'page_callback' => function ($id) {}]`),
    error('($id)'),
  );
  fires(
    'a missing path',
    wpRouter(`['page_callback' => ${OK}]`),
    error(`$r->add_route('r0', ['page_callback' => ${OK}])`),
  );
  fires('a missing page callback', wpRouter(`['path' => '^a$']`), error(`$r->add_route('r0', ['path' => '^a$'])`));
  fires(
    'an Underpin route with no pattern',
    `app()->routes()->add('a', ['query_vars' => []]);`,
    error(`app()->routes()->add('a', ['query_vars' => []])`),
  );
  fires('a late boot', `add_action('wp', function () { Brain\\Cortex::boot(); });`, error('Brain\\Cortex::boot()'));
  fires('a late WP_Route route', `add_action('init', fn() => WP_Route::get('a', ${OK}));`, [
    `warning route/invalid: WP_Route::get('a', ${OK})`,
  ]);
  fires('patch() with the library unseen', `WP_Route::patch('a', ${OK});`, [
    `information route/invalid: WP_Route::patch('a', ${OK})`,
  ]);
  fires('patch() with the published library', `WP_Route::patch('a', ${OK});`, error(`WP_Route::patch('a', ${OK})`), {
    'lib.php': PUBLISHED_WP_ROUTE,
  });

  silent('patch() with a copy that has it', `WP_Route::patch('a', ${OK});`, {
    'lib.php': '<?php class WP_Route { static function patch() {} function handle() {} }',
  });
  silent('sound patterns', cortex(['a/{id:\\d{2,4}}[/{tab:(?:x|y)}[/z]]']) + toy(['get', 'b/{user-id:[a-z]+}']));
  silent('optional parameters', `function f($a, $b = 1) {} WP_Route::get('a/{a}', 'f');`);
  silent('options that are not known', wpRouter('options()', `['path' => '^a$'] + options()`));
  silent('options that are not typed yet', wpRouter("'path'", "['path' => ''] + options()"));
  silent('a boot on init', `add_action('init', function () { Brain\\Cortex::boot(); });`);
  silent(
    "another library's routes()",
    `app()->routes()->add('a', ['path' => 'x']); $x->add_route('a', ['path' => 1]);`,
  );

  it('fixes capturing groups and anchors', async () => {
    assert.deepEqual(await fixed(cortex(['a/{id:(x|(y))}']), 'non-capturing'), {
      text: cortex(['a/{id:(?:x|(?:y))}']),
      left: [],
    });
    assert.deepEqual(await fixed(cortex(['^a/b$']), 'anchors'), { text: cortex(['a/b']), left: [] });
  });
});

describe('route/duplicate', () => {
  const warning = (text) => [`warning route/duplicate: ${text}`];
  const wpRoute = (...calls) => calls.map(([verb, path]) => `WP_Route::${verb}('${path}', ${OK});`).join('\n');
  const page = (path) => `['path' => '${path}', 'page_callback' => ${OK}]`;

  fires('WP_Route: the same twice', wpRoute(['get', 'a/{x}'], ['get', 'a/{y}']), warning('a/{y}'));
  fires('WP_Route: a fixed path after a parameter', wpRoute(['get', 'a/{x}'], ['get', 'a/new']), warning('a/new'));
  fires('WP_Route: the same length, library unseen', wpRoute(['get', 'a'], ['get', 'b']), ['hint route/duplicate: b']);
  fires('WP_Route: the same length, published library', wpRoute(['get', 'a'], ['get', 'b']), warning('b'), {
    'lib.php': PUBLISHED_WP_ROUTE,
  });
  fires('Cortex: the same twice', cortex(['a/{x}'], ['a/{y}']), warning('a/{y}'));
  fires('Cortex: a narrower one later', cortex(['a/{x}'], ['a/{y:\\d+}']), warning('a/{y:\\d+}'));
  fires('Cortex: by priority', cortex(['a/new'], ['a/{x}', "['priority' => 1]"]), warning('a/new'));
  fires('toy-wp-routing: the same twice', toy(['get', 'a/{x}'], ['any', 'a/{y}']), warning('a/{y}'));
  fires('WP Router: the same path', wpRouter(page('^a$'), page('^a$')), warning('^a$'));

  it('is the only diagnostic of a route that loses to a route in the rule table', async () => {
    const p = await openPlugin(toy(['get', 'users/{id}'], ['post', 'users/me']));
    assert.deepEqual(
      (await p.diagnostics()).map(({ code, text }) => [code, text]),
      [['route/duplicate', 'users/me']],
    );
  });

  silent('other methods', wpRoute(['get', 'a'], ['post', 'a'], ['any', 'a']) + toy(['get', 'b'], ['put', 'b']));
  silent(
    'other methods and hosts in Cortex',
    cortex(
      ['a', "['method' => 'GET']"],
      ['a', "['method' => 'PUT']"],
      ['b', "['host' => 'x.test']"],
      ['b', "['host' => 'y.test']"],
    ),
  );
  silent('a narrower one first', cortex(['a/new'], ['a/{y:\\d+}'], ['a/{x}']));
  silent('exclusive branches', `if (x()) { ${wpRoute(['get', 'a'])} } else { ${wpRoute(['get', 'a'])} }`);
});

describe('the rewrite diagnostics on routes', () => {
  const codes = async (code) => (await (await openPlugin(code)).diagnostics()).map(({ code: id }) => id);

  it('find a pattern that never matches, and a missing group', async () => {
    assert.deepEqual(await codes(toy(['get', '/a'])), ['rewrite/never-matches']);
    assert.deepEqual(
      await codes(wpRouter(`['path' => '^a$', 'query_vars' => ['a_id' => 1], 'page_callback' => ${OK}]`)),
      ['rewrite/missing-capture'],
    );
  });

  it('count the vars of every library as known', async () => {
    const code = `use Brain\\Cortex\\Route\\QueryRoute;
      add_action('cortex.routes', fn($r) => $r->addRoute(new QueryRoute('c/{x}', fn($m) => ['c_id' => $m['x']])));
      ${toy(['get', 'a/{id}'])} ${wpRouter(`['path' => '^w/(\\d+)$', 'query_vars' => ['w_id' => 1], 'page_callback' => ${OK}]`)}
      app()->routes()->add('u', ['route' => '^u/(\\d+)$', 'query_vars' => ['u_id' => '$matches[1]'], 'priority' => 'top']);
      function read() { return [get_query_var('a_id'), get_query_var('w_id'), get_query_var('u_id'), get_query_var('c_id')]; }`;
    assert.deepEqual(await codes(code), []);
  });
});

describe('virtual-page/unknown-field', () => {
  const page = (body) => `add_filter('the_posts', function ($posts) { ${body} return [$post]; });`;
  const assigned = (...fields) =>
    page(
      `$post = new stdClass; ${['ID', 'post_title', 'post_status', ...fields].map((field) => `$post->${field} = 1;`).join(' ')}`,
    );
  const warning = (text) => `warning virtual-page/unknown-field: ${text}`;

  fires('assigned fields', assigned('post_tyle', 'modified'), [warning('post_tyle'), warning('modified')]);
  fires('a cast array', page(`$post = (object) ['ID' => 1, 'post_title' => 1, 'post_name' => 1, 'post_guid' => 1];`), [
    warning('post_guid'),
  ]);
  fires(
    'an array in a variable',
    page(`$a = ['id' => 1, 'post_title' => 1, 'post_name' => 1, 'guid' => 1]; $post = new WP_Post((object) $a);`),
    [warning('id')],
  );
  silent('custom fields', assigned('acme_price', 'post_views', 'url'));
  silent('a field beside the one that it resembles', assigned('title', 'id'));
  fires(
    'a short post in a callback that supplies posts',
    page(`$post = new stdClass; $post->ID = -1; $post->post_tyle = 1;`),
    [warning('post_tyle')],
  );
  fires('a short post elsewhere', `${page('')} $a = (object) ['ID' => 1, 'post_title' => 1, 'post_tyle' => 1];`, [
    warning('post_tyle'),
  ]);
  silent(
    'objects that are no posts',
    `${page("$a = (object) ['id' => 1, 'title' => 1];")} $b = (object) ['post_title' => 1, 'type' => 1];`,
  );
  silent('a plugin that makes no page', `$a = (object) ['ID' => 1, 'post_title' => 1, 'post_name' => 1, 'type' => 1];`);

  it('corrects the name', async () => {
    assert.deepEqual(await fixed(assigned('post_tyle'), 'Change to post_type'), {
      text: assigned('post_type'),
      left: [],
    });
  });
});
