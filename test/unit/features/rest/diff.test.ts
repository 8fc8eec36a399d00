import assert from 'node:assert/strict';
import { committedSite, PLUGIN } from '../changes/site';
import { onRest, route } from './support';

const shop = ({
  namespace = 'shop/v1',
  methods = "'GET, POST'",
  action = 'join',
  visitors = true,
  handler = 'items',
} = {}) => `<?php
/* Plugin Name: Shop */
function ${handler}() {}
function sign_up() {}
${onRest(route('/items', handler, methods, namespace))}
add_action('wp_ajax_${action}', 'sign_up');
${visitors ? `add_action('wp_ajax_nopriv_${action}', 'sign_up');` : ''}`;

describe('a change to REST routes and Ajax actions', () => {
  let site;
  before(async () => (site = await committedSite({ [PLUGIN]: shop() })));
  const changesOf = (edit) => {
    site.p.edit(PLUGIN, shop(edit));
    return site.changes();
  };

  it('finds a method that dies', async () =>
    assert.deepEqual(await changesOf({ methods: "'GET'" }), { '/wp-json/shop/v1/items?_method=POST': 'dies broken' }));

  it('finds where a route and an action move', async () =>
    assert.deepEqual(await changesOf({ namespace: 'shop/v2', action: 'enrol' }), {
      '/wp-json/shop/v1/items': 'moves /wp-json/shop/v2/items broken',
      '/wp-json/shop/v1/items?_method=POST': 'moves /wp-json/shop/v2/items?_method=POST broken',
      '/wp-admin/admin-ajax.php?action=join': 'moves /wp-admin/admin-ajax.php?action=enrol broken',
    }));

  it('finds an action that visitors lose', async () =>
    assert.deepEqual(await changesOf({ visitors: false }), { '/wp-admin/admin-ajax.php?action=join': 'dies broken' }));

  it('finds routes whose function is no longer hooked', async () => {
    site.p.edit(
      PLUGIN,
      shop().replace("add_action('rest_api_init', function () {", 'function routes() {').replace('});', '}'),
    );
    assert.equal((await site.changes())['/wp-json/shop/v1/items'], 'dies broken');
  });

  it('does not mind a renamed handler', async () => assert.deepEqual(await changesOf({ handler: 'goods' }), {}));
});
