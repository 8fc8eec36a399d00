import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';

const rule = (id, from, to, status, meta = {}, post = {}) => ({
  id,
  type: 'redirect_rule',
  meta: { _redirect_rule_from: from, _redirect_rule_to: to, _redirect_rule_status_code: status, ...meta },
  ...post,
});

const POSTS = [
  rule(1, '/Join/', '/about/', 301),
  rule(2, '/docs/*', '/manual/*', 307, {}, { order: 2 }),
  rule(3, '/docs/old', '', 410),
  rule(4, '/p/(\\d+)', 'story/$1', 999, { _redirect_rule_from_regex: '1' }),
  rule(5, '/shop?item=1', 'http://shop.test/one', 301, { _force_https: '1' }),
  rule(6, '/planned', '/about/', 301, {}, { status: 'draft' }),
];
const REPLIES = {
  '/join?From=A': '301 /about/?from=a',
  '/docs/Set-Up/': '307 /manual/Set-Up',
  '/docs/old/': '410',
  '/P/7/': '302 /story/7',
  '/shop?item=1': '301 https://shop.test/one',
  '/planned/': '404',
};

describe('the redirects of Safe Redirect Manager', () => {
  it('are tried in their order, by text, wildcard or pattern', async () => {
    const main = 'safe-redirect-manager/safe-redirect-manager.php';
    const project = await openProject({
      'site.sql': dump({ posts: POSTS, options: { active_plugins: [main] } }),
      [`wp-content/plugins/${main}`]: '<?php /* Plugin Name: Safe Redirect Manager */',
    });
    for (const [url, expected] of Object.entries(REPLIES)) {
      const { status, redirect } = (await project.request('signpost/route', { url })).outcome;
      assert.equal([status, redirect].filter(Boolean).join(' '), expected, url);
    }
  });
});
