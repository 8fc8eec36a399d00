import assert from 'node:assert/strict';
import { onInit, siteWith } from './site';

const order = ({ handlers }) => handlers.map(({ phase, callback }) => `${phase} ${callback?.label}`);

describe('routes and virtual pages in a trace', () => {
  it('puts a route that runs on init before the rules, for its own method only', async () => {
    const { trace } = await siteWith(`function book($flight) {}\nWP_Route::post('flights/{flight}', 'book');`);
    const posted = await trace('/flights/7/', 'post');
    assert.deepEqual(
      [posted.route.library, order(posted), posted.notFound],
      ['wp-route', ['before-rules book'], undefined],
    );
    assert.deepEqual(posted.handlers[0].parameters, { flight: '7' });
    assert.match(posted.outcome.summary, /calls book$/);
    const got = await trace('/flights/7/');
    assert.deepEqual([got.route, got.outcome.status], [undefined, 404]);
  });

  it('tries no rule when a route takes the place of parsing, and resolves its vars', async () => {
    const { trace } = await siteWith(`
      Brain\\Cortex::boot();
      add_action('cortex.routes', function ($routes) {
        $routes->addRoute(new Brain\\Cortex\\Route\\QueryRoute('read/{slug}', fn($matches) => ['name' => $matches['slug']]));
      });`);
    const { rule, route, queryVars, noMatch, templates, outcome } = await trace('/read/hello');
    assert.deepEqual([rule, route.library, queryVars], [null, 'cortex', { name: 'hello' }]);
    assert.match(noMatch, /^Cortex answers first/);
    assert.equal(templates[0].name, 'single-post-hello.php');
    assert.deepEqual([outcome.status, outcome.summary], [200, 'The post “Hello”']);
  });

  it('puts a route that becomes a rule after that rule', async () => {
    const { trace } = await siteWith(`function ferry() {}
      add_action('wp_router_generate_routes', fn($router) => $router->add_route('ferry', ['path' => '^ferry$', 'page_callback' => 'ferry']));`);
    const answer = await trace('/ferry/');
    assert.deepEqual([answer.rule, order(answer)], ['^ferry$', ['after-rules ferry']]);
  });

  it('follows a var to its virtual page and template', async () => {
    const code = `${onInit(`add_rewrite_tag('%crew%', '(\\w+)'); add_rewrite_rule('^crew/(\\w+)', 'index.php?crew=$matches[1]', 'top');`)}
      function crew_page($template) { return get_query_var('crew') ? __DIR__ . '/crew.php' : $template; }
      add_filter('template_include', 'crew_page');`;
    const { trace, editor } = await siteWith(code, {}, { 'crew.php': '' });
    const answer = await trace('/crew/ada/');
    assert.deepEqual([order(answer), answer.handlers[0].template.path], [['after-rules crew_page'], 'crew.php']);
    assert.deepEqual([answer.outcome.status, answer.templateFilters, answer.notes], [200, [], []]);
    const [plugin] = await editor.tree('routes');
    assert.equal((await editor.tree('routes', plugin.id))[0].description, 'crew → crew_page → crew.php');
  });

  it('leaves the page open when code reads a var in a way that cannot be followed', async () => {
    const { trace } = await siteWith(
      `${onInit(`add_rewrite_tag('%crew%', '(\\w+)');`)} function crew() { return get_query_var('crew'); }`,
    );
    const { status, summary } = (await trace('/?crew=ada')).outcome;
    assert.deepEqual([status, summary], [200, 'Up to the code that reads crew']);
  });

  it('warns that a var which nothing handles leads to the latest posts', async () => {
    const code = onInit(`add_rewrite_tag('%crew%', '(\\w+)');`);
    const { trace } = await siteWith(code, { show_on_front: 'page', page_on_front: 10 });
    const { outcome, notes } = await trace('/?crew=ada');
    assert.equal(outcome.summary, 'The latest posts');
    assert.match(notes[0].message, /makes nothing of crew/);
  });
});
