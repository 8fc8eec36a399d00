import assert from 'node:assert/strict';
import { openSite } from '../../features/hooks/support';
import { onRest, route } from '../../features/rest/support';

const open = (code) => openSite({ shop: `function f() { return 1; }\nfunction g() { return 2; }\n${code}` });
const findings = async (site) =>
  (await site.diagnostics()).filter(({ code }) => /^(?:rest|callback)\//.test(code)).map(({ code }) => code);
const withArgs = (args) => onRest(`register_rest_route('shop/v1', '/a', ${args});`);
const ANY = '/a/(?P<slug>[\\w-]+)';

const CASES = [
  ['no permission callback', withArgs("['callback' => 'f']"), 'rest/no-permission'],
  [
    'one endpoint of two without it',
    withArgs("[['callback' => 'f', 'permission_callback' => 'g'], ['methods' => 'POST', 'callback' => 'g']]"),
    'rest/no-permission',
  ],
  ['arguments that are merged with unknown ones', withArgs("array_merge(['callback' => 'f'], elsewhere())")],
  ['a path after a pattern that takes it', onRest(route(ANY, 'f') + route('/a/new', 'g')), 'rest/shadowed'],
  ['the same on another callback of the hook', onRest(route(ANY, 'f')) + onRest(route('/a/new', 'g')), 'rest/shadowed'],
  ['the same route twice', onRest(route('/a', 'f') + route('/a', 'g')), 'rest/shadowed'],
  ['the narrower route first', onRest(route('/a/new', 'g') + route(ANY, 'f'))],
  ['another method', onRest(route(ANY, 'f') + route('/a/new', 'g', "'POST'"))],
  ['routes on two sides of a condition', onRest(`if (wp_rand()) ${route('/a', 'f')} else ${route('/a', 'g')}`)],
  ['a handler that does not exist', onRest(route('/a', 'shop_absent')), 'callback/missing'],
  [
    'a handler with two parameters',
    `function h($a, $b) { return 1; }\n${onRest(route('/a', 'h'))}`,
    'callback/argument-count',
  ],
  [
    'a permission callback that never returns',
    withArgs("['callback' => 'f', 'permission_callback' => function () { is_user_logged_in(); }]"),
    'callback/no-return',
  ],
  [
    'one that returns only to allow',
    withArgs("['callback' => 'f', 'permission_callback' => function () { if (wp_rand()) return true; }]"),
  ],
];

describe('the checks of REST routes', () => {
  for (const [name, code, id] of CASES)
    it(`${id ? 'report' : 'are silent on'} ${name}`, async () =>
      assert.deepEqual(await findings(await open(code)), id ? [id] : []));

  it('mark a route as public', async () => {
    const site = await open(withArgs("['callback' => 'f']"));
    const [text] = Object.values(await site.applyFix('Mark the route as public'));
    assert.ok(text.includes("['callback' => 'f', 'permission_callback' => '__return_true']"));
    assert.deepEqual(await findings(site), []);
  });
});
