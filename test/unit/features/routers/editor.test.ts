import assert from 'node:assert/strict';
import { openPlugin } from '../../checks/routers/checking';

const labels = async (p) => (await p.complete()).map(({ label }) => label).sort();
const texts = (found) => found.map(({ line, text }) => `${line} ${text}`);

describe('callback strings', () => {
  const DECLARED = `/** Adds a login link. More. */\nfunction acme_items( $items ) { return $items; }\n`;

  it('show the signature, and what the hook passes', async () => {
    const hover = await (await openPlugin(`${DECLARED}add_filter('wp_nav_menu_items', 'acme_$0items', 5);`)).hover();
    assert.match(hover, /function acme_items\( \$items \)[^]*Adds a login link\.\n/);
    assert.match(
      hover,
      /Runs on `wp_nav_menu_items` at priority 5, and gets `\$items`\. The hook also offers `\$args`\./,
    );
  });

  it('lead to the function, and are found from it', async () => {
    const uses = `add_filter('the_posts', 'acme_items');\nadd_shortcode('a', 'acme_items');`;
    assert.deepEqual(texts(await (await openPlugin(DECLARED + uses.replace("items'", "it$0ems'"))).definition()), [
      '4 acme_items',
    ]);
    const p = await openPlugin(DECLARED.replace('acme_', 'acme$0_') + uses);
    assert.deepEqual(texts(await p.references(false)), ['5 acme_items', '6 acme_items']);
  });

  it('lead to an inherited method, and through a namespace', async () => {
    const classes = `class A { function go() { return 1; } }\nclass B extends A { function __construct() { add_shortcode('a', [$this, 'g$0o']); } } new B;`;
    assert.deepEqual(texts(await (await openPlugin(classes)).definition()), ['3 go']);
    const namespaced = `namespace N;\nfunction go() { return 1; }\n\\WP_Route::get('a', __NAMESPACE__ . '\\g$0o');`;
    assert.deepEqual(texts(await (await openPlugin(namespaced)).definition()), ['4 go']);
  });

  it('lead to a method from deep inside the options of a route', async () => {
    const p = await openPlugin(`class A { static function show() {} }
      add_action('wp_router_generate_routes', fn($r) => $r->add_route('a', ['path' => '^a$', 'page_callback' => ['GET' => ['A', 'sh$0ow']]]));`);
    assert.deepEqual(texts(await p.definition()), ['3 show']);
  });

  it('work through a loader class', async () => {
    const loader = {
      'loader.php': `<?php class Loader { private $all = [];
        function add($hook, $object, $method) { $this->all[] = compact('hook', 'object', 'method'); }
        function run() { foreach ($this->all as $one) add_filter($one['hook'], [$one['object'], $one['method']]); } }`,
    };
    const code = `class A { function posts($p) { return $p; } }\n$l = new Loader; $l->add('the_posts', new A, 'po$0sts'); $l->run();`;
    const p = await openPlugin(code, loader);
    assert.deepEqual([texts(await p.definition()), await labels(p)], [['3 posts'], ['posts']]);
  });

  it('complete the functions of the plugin', async () => {
    const far = { 'far.php': '<?php function acme_Far() {} function other() {}' };
    assert.deepEqual(await labels(await openPlugin(`${DECLARED}add_filter('the_posts', 'ac$0');`, far)), [
      'acme_Far',
      'acme_items',
    ]);
    assert.deepEqual(await labels(await openPlugin(`${DECLARED}add_shortcode('a', '$0');`)), ['acme_items']);
    assert.deepEqual(await labels(await openPlugin(`namespace N; function go() {} add_shortcode('a', '$0');`)), [
      'N\\go',
    ]);
  });

  it('complete the methods that can be called', async () => {
    const inClass = (owner) => `class A { function __construct() { add_shortcode('a', [${owner}, '$0']); }
      function open() {} static function shared() {} private function hidden() {} } new A;`;
    assert.deepEqual(await labels(await openPlugin(inClass('$this'))), ['open', 'shared']);
    assert.deepEqual(await labels(await openPlugin(inClass('self::class'))), ['shared']);
  });

  it('leave calls and closures to the PHP extension', async () => {
    for (const code of ['acme_$0items([]);', `add_filter('the_posts', fn($p) => 'acme_$0items');`]) {
      const p = await openPlugin(DECLARED + code);
      assert.deepEqual([await p.hover(), await p.definition(), await p.complete()], [undefined, [], []]);
    }
  });
});

describe('routes in the editor', () => {
  const ROUTE = `function book($flight) {}\nWP_Route::put('flights/$0{flight}', 'book');`;

  it('have a hover, a definition, a symbol and a lens', async () => {
    const p = await openPlugin(ROUTE);
    assert.match(
      await p.hover(),
      /\*\*WP\\_Route route\*\* `PUT flights\/\{flight\}`\n\n- Parameters: `flight`\n- Handler: \[book\]/,
    );
    assert.deepEqual(texts(await p.definition()), ['3 book']);
    assert.deepEqual(
      (await p.symbols('flights')).map(({ name }) => name),
      ['PUT flights/{flight}'],
    );
    assert.deepEqual(
      (await p.codeLenses('plugin.php')).map(({ command }) => command.arguments),
      [[{ url: '/flights/1/', method: 'PUT' }]],
    );
  });

  it("show WP Router's templates in their order, with the rule, and one lens", async () => {
    const p = await openPlugin(
      `add_action('wp_router_generate_routes', fn($r) => $r->add_route('ferry', ['path' => '^fer$0ry$', 'page_callback' => fn() => 1, 'template' => ['$id.php']]));`,
      { 'theme/style.css': '/* Theme Name: T */', 'theme/index.php': '<?php', 'theme/route.php': '<?php' },
    );
    const hover = await p.hover();
    assert.match(
      hover,
      /Template: \[theme\/route\.php\].*`ferry\.php`, `route-ferry\.php`, `theme\/route\.php`, `page-ferry\.php`, `page\.php`, `theme\/index\.php`/,
    );
    assert.match(hover, /\*\*Rewrite rule\*\*/);
    assert.equal((await p.codeLenses('plugin.php')).length, 1);
  });

  it("keep users' text as text in the hover", async () => {
    const hover = await (await openPlugin(`WP_Route::redirect('a$0', '\`[x](command:y)');`)).hover();
    assert.ok(hover.includes('`` `[x](command:y) ``'));
  });

  it('are listed as unresolved when their pattern is computed', async () => {
    const { routes, unresolved } = await (
      await openPlugin(`WP_Route::get('a/' . base(), 'f');`)
    ).request('signpost/inventory');
    assert.deepEqual([routes, unresolved.map(({ kind, known }) => [kind, known])], [[], [['route', 'a/…']]]);
  });

  it('are edited by another plugin', async () => {
    const other = `<?php /* Plugin Name: A */ add_action('wp_router_alter_routes', fn($r) => $r->get_route('a')->set('path', '^b$'));`;
    const code = `add_action('wp_router_generate_routes', fn($r) => $r->add_route('a', ['path' => '^a$', 'page_callback' => fn() => 1]));`;
    const p = await openPlugin(code, { 'a.php': other });
    assert.equal((await p.request('signpost/route', { url: '/b/' })).route.pattern, '^b$');
  });

  it("follow WP_Route's README when its copy is not in the workspace, and say where the published one differs", async () => {
    const p = await openPlugin(`WP_Route::get('a', fn() => 1); WP_Route::match(['get', 'put'], 'b', fn() => 1);`);
    const answer = (url, method?) => p.request('signpost/route', { url, method });
    assert.deepEqual(
      [(await answer('/b/?x=1')).route.pattern, (await answer('/b', 'PUT')).route.pattern, (await answer('/c')).route],
      ['b', 'b', undefined],
    );
    assert.match(JSON.stringify(await answer('/b')), /only the number of segments, and would run a\./);
  });

  it('appear in the Routes and Pages trees, as virtual pages do', async () => {
    const p = await openPlugin(
      `WP_Route::get('flights', fn() => 1); add_action('wp', function ($wp) { if ($wp->request === 'up') exit; });`,
    );
    const all = async (view, parent?) => {
      const nodes = await p.tree(view, parent);
      const below = await Promise.all(
        nodes.filter(({ children, label }) => children && !/core|WordPress/.test(label)).map(({ id }) => all(view, id)),
      );
      return [...nodes.map(({ label }) => label), ...below.flat()];
    };
    for (const view of ['routes', 'pages']) {
      const shown = (await all(view)).join('\n');
      assert.match(shown, /flights/);
      assert.match(shown, /\/up\//);
    }
  });
});

describe('virtual pages in the editor', () => {
  it('show their chain on the rule, which leads to the handler', async () => {
    const p = await openPlugin(
      `add_action('init', function () { add_rewrite_tag('%club%', '.+'); add_rewrite_rule('^cl$0ub/(.+)$', 'index.php?club=$matches[1]', 'top'); });
      function pick($t) { return get_query_var('club') ? __DIR__ . '/club.php' : $t; } add_filter('template_include', 'pick');`,
      { 'club.php': '<?php' },
    );
    assert.match(
      await p.hover(),
      /^\*\*Virtual page\*\* \[\/club\/.*→ `club` → \[pick\].* on `template_include` → \[club\.php\]/,
    );
    assert.deepEqual(texts(await p.definition()), ['4 pick']);
  });

  it('have a lens and a hover where they compare the path', async () => {
    const p = await openPlugin(`add_action('wp', function ($wp) { if ($wp->request === 'u$0p') exit; });`);
    assert.match(await p.hover(), /Virtual page/);
    assert.deepEqual(
      (await p.codeLenses('plugin.php')).map(({ command }) => command.arguments),
      [[{ url: '/up/' }]],
    );
  });
});
