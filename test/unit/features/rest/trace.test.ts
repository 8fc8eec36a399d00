import assert from 'node:assert/strict';
import { siteWith } from '../urls/site';
import { onRest, route, SHOP } from './support';

const ITEM = '/shop/v1/items/(?P<id>\\d+)';
const REQUESTS = [
  ['GET', '/wp-json/shop/v1/items/7', ITEM],
  ['HEAD', '/wp-json/shop/v1/ITEMS/7/', ITEM],
  ['OPTIONS', '/wp-json/shop/v1/items/7', ITEM],
  ['GET', '/?rest_route=/shop/v1/items', '/shop/v1/items'],
  ['PATCH', '/wp-json/shop/v1/orders', '/shop/v1/orders'],
  ['GET', '/wp-json/shop/v1/orders?_method=put', '/shop/v1/orders'],
  ['GET', '/wp-json/shop/v1', '/shop/v1'],
  ['GET', '/wp-json/', '/'],
  ['DELETE', '/wp-json/wp/v2/pages/3', '/wp/v2/pages/(?P<id>[\\d]+)'],
  ['GET', '/wp-json/wp/v2/boats/3/autosaves', '/wp/v2/boats/(?P<id>[\\d]+)/autosaves'],
  ['GET', '/wp-json/wp/v2/boats/3/revisions', null],
  ['GET', '/wp-json/wp/v2/secret', null],
  ['GET', '/wp-json/shop/v1/orders', null],
  ['GET', '/wp-json/shop/v1/items/tern', null],
];

describe('a URL of the REST API', () => {
  let site;
  before(async () => {
    const files = { 'plugin.php': undefined, 'plugins/shop/shop.php': `<?php\n/* Plugin Name: Shop */\n${SHOP}` };
    site = await siteWith('', {}, files, true);
  });

  for (const live of [false, true])
    it(`finds the route by ${live ? 'running' : 'reading'}`, async () => {
      for (const [method, url, expected] of REQUESTS)
        assert.equal((await site.trace(url, method, live)).rest?.route, expected, `${method} ${url}`);
    });

  it('gives the captures, the handler and the permission callback', async () => {
    const [item] = (await site.trace('/wp-json/shop/v1/items/7')).handlers;
    assert.deepEqual([item.parameters, item.callback.label], [{ id: '7' }, 'one_item']);
    const { handlers, rest } = await site.trace('/wp-json/shop/v1/orders', 'POST');
    assert.equal(handlers[0].permission.label, 'Orders::may');
    assert.match(site.describe(rest.declaration).text, /save/);
  });

  it('says why none matches', async () => {
    const { outcome, notFound } = await site.trace('/wp-json/shop/v1/orders');
    assert.equal(outcome.status, 404);
    assert.match(notFound.cause, /with POST, PUT, PATCH, but not GET/);
    assert.match((await site.trace('/wp-json/shop/v2/items')).notFound.cause, /Did you mean shop\/v1/);
  });

  it('shows the JSON of a run', async () => {
    const { run } = await site.trace('/wp-json/shop/v1/items/7', 'GET', true);
    assert.deepEqual([run.status, JSON.parse(run.body)], [200, { id: '7' }]);
  });

  it('lists the same routes by reading and by running', async () => {
    const listed = async (live) =>
      (await site.editor.request('signpost/restRoutes', { live })).routes.map(
        (each) => `${each.methods} ${each.route}`,
      );
    assert.ok((await listed(false)).includes('POST,PUT,PATCH /shop/v1/orders'));
    assert.deepEqual(await listed(true), await listed(false));
  });

  it('has the routes and actions in the Routes view', async () => {
    const labels = async (parent) => (await site.editor.tree('routes', parent)).map(({ label }) => label);
    assert.deepEqual((await labels()).slice(-2), ['REST API', 'Ajax actions']);
    assert.deepEqual(await labels('api:rest:shop/v1'), ['GET /items', 'GET /items/{id}', 'POST|PUT|PATCH /orders']);
    assert.deepEqual(await labels('api:ajax'), ['sign_up']);
  });

  it('traces an Ajax action, and says whom it does not answer', async () => {
    const { outcome, notes } = await site.trace('/wp-admin/admin-ajax.php?action=sign_up', 'POST');
    assert.equal(outcome.summary, 'admin-ajax.php calls sign_up');
    assert.match(notes[0].message, /wp_ajax_nopriv_sign_up/);
  });

  it('leads from a string in JavaScript to the handler', async () => {
    const handlers = async (marked) => {
      const params = { line: marked.replace('|', ''), character: marked.indexOf('|') };
      return (await site.editor.request('signpost/scriptHandlers', params)).handlers
        .map((each) => site.describe(each).text)
        .join();
    };
    assert.match(await handlers("apiFetch({ path: '/shop/v1/it|ems?page=2' })"), /list_items/);
    assert.match(await handlers('fetch(`${root}shop/v1/it|ems/${id}`)'), /one_item/);
    assert.match(await handlers("fetch('/wp-json/shop/v1/it|ems/' + id)"), /one_item/);
    assert.match(await handlers("post(ajaxurl, { action: 'sign|_up' })"), /sign_up/);
    assert.equal(await handlers("alert('sign|_out')"), '');
  });

  it('gives no answer where an unknown could change it', async () => {
    const { trace } = await siteWith(
      onRest(`register_rest_route('shop/v1', '/by/' . wp_rand(), ['callback' => 'f']);
      if (wp_rand()) ${route('/maybe', 'f')}`),
    );
    for (const path of ['by/4', 'maybe']) {
      const { rest, unknowns } = await trace(`/wp-json/shop/v1/${path}`);
      assert.deepEqual([rest, unknowns.length], [undefined, 1]);
    }
    assert.deepEqual((await trace('/wp-json/shop/v1/other')).rest, { route: null });
  });
});
