import assert from 'node:assert/strict';
import { onInit, siteWith } from './site';

const THEME = {
  'themes/quay/style.css': '/* Theme Name: Quay */',
  'themes/quay/index.php': 'index',
  'themes/quay/page.php': 'page',
  'themes/quay/wide.php': 'wide',
};
const CODE = `${onInit(`add_rewrite_rule('^boats/(\\d+)/?$', 'index.php?pagename=about&boat=$matches[1]', 'top');`)}
add_filter('query_vars', fn($vars) => [...$vars, 'boat']);
add_action('init', fn() => eval("add_rewrite_rule('^hidden$', 'index.php?pagename=guide', 'top');"));
add_action('parse_request', function ($wp) { if ($wp->request === 'blog') eval("wp_redirect('/about/', 302); exit;"); });
add_action('template_redirect', function () { if (isset($_GET['sink'])) sink(); });
add_action('template_redirect', function () { if (isset($_GET['tide']) && crc32('high')) wp_die('', 503); });`;

describe('running a URL', () => {
  let site;
  before(async () => {
    const plugin = {
      'plugin.php': undefined,
      'plugins/harbour/harbour.php': `<?php\n/* Plugin Name: Harbour */\n${CODE}`,
    };
    site = await siteWith('', {}, { ...THEME, ...plugin }, true);
  });

  it('agrees with reading on the rule, the vars, the status and the template', async () => {
    const { source, queryVars, run } = await site.trace('/boats/7/', 'GET', true);
    assert.deepEqual([source, queryVars], ['run', { pagename: 'about', boat: '7' }]);
    assert.deepEqual([run.status, run.template.path, run.differences], [200, 'themes/quay/page.php', []]);
  });

  it('answers with what only running reveals, and lists each difference', async () => {
    const { rule, run } = await site.trace('/hidden/', 'GET', true);
    assert.equal(rule, '^hidden$');
    assert.deepEqual(
      run.differences.map(({ subject }) => subject),
      ['Rule', 'Query var page', 'Query var name', 'Query var pagename', 'Status', 'Template'],
    );
    assert.deepEqual(run.differences[4], { subject: 'Status', read: '404', run: '200' });
  });

  it('shows a redirect that reading cannot see', async () => {
    const { run } = await site.trace('/blog/', 'GET', true);
    assert.deepEqual(run.differences, [{ subject: 'Status', read: '200', run: '302 to /about/' }]);
    assert.equal(run.endedIn, 'parse_request');
  });

  it('settles what reading leaves open', async () => {
    assert.equal((await site.trace('/about/?tide')).outcome.status, undefined);
    const { outcome, unknowns, run } = await site.trace('/about/?tide', 'GET', true);
    assert.deepEqual([outcome.status, unknowns, run.verdict], [503, [], 'settles']);
    assert.equal(site.describe(outcome.location).text, "wp_die('', 503)");
  });

  it('never calls a fatal error agreement', async () => {
    const { outcome, run } = await site.trace('/about/?sink', 'GET', true);
    assert.deepEqual([run.verdict, outcome.summary], ['failed', 'The code fails before the page is done']);
  });

  it('follows a redirect that only adds the trailing slash', async () => {
    const { run } = await site.trace('/about?a=1', 'GET', true);
    assert.deepEqual([run.tidiedTo, run.status, run.differences], ['/about/?a=1', 200, []]);
  });

  it('foresees the redirect that replaces a 404', async () => {
    const { run } = await site.trace('/team/', 'GET', true);
    assert.deepEqual([run.status, run.differences], [301, []]);
  });

  it('is refused in a workspace that is not trusted', async () => {
    await assert.rejects((await siteWith(CODE)).trace('/', 'GET', true), /trust/i);
  });
});
