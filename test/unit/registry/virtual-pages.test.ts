import assert from 'node:assert/strict';
import { parseRequestOf } from '../../../server/src/project/rewrite/table';
import { matchVirtualPages, virtualPagesOf } from '../../../server/src/project/routers/virtual-pages';
import { wordpress } from '../../support/wordpress';
import { HEADER, openPlugin } from '../checks/routers/checking';

const RULE = `add_action('init', fn() => add_rewrite_rule('^club/([^/]+)/?$', 'index.php?tab=$matches[1]', 'top'));
  add_filter('query_vars', fn($vars) => [...$vars, 'tab']);`;
const TEMPLATES = { 'a.php': '<?php', 'b.php': '<?php', 'lib.php': '<?php class Lib {}' };

const show = ({ path, url, vars, hook, handler, template }) =>
  [path, url, vars.join(), hook, handler.label, template?.path].filter(Boolean).join(' ');
const chains = (name, code, expected) =>
  it(name, async () =>
    assert.deepEqual(virtualPagesOf(await (await openPlugin(code, TEMPLATES)).project()).map(show), expected),
  );

describe('virtual pages', () => {
  chains(
    'a rule, a var and a template',
    `${RULE} function t($t) { return get_query_var('tab') ? __DIR__ . '/a.php' : $t; } add_filter('template_include', 't');`,
    ['/club/{tab}/ /club/example/ tab template_include t a.php'],
  );
  chains(
    'an early return, and an include',
    `${RULE} function t() { $tab = sanitize_key(get_query_var('tab')); if (empty($tab)) { return; } require_once 'lib.php'; include 'a.php'; exit; } add_action('template_redirect', 't');`,
    ['/club/{tab}/ /club/example/ tab template_redirect t a.php'],
  );
  chains(
    'a template for each value',
    `${RULE} function t($t) { switch (get_query_var('tab')) { case 'in': $t = __DIR__ . '/a.php'; break; case 'out': return __DIR__ . '/b.php'; } return $t; } add_filter('template_include', 't');`,
    ['/club/in/ /club/in/ tab template_include t a.php', '/club/out/ /club/out/ tab template_include t b.php'],
  );
  chains(
    'helpers that test, and that hook the template',
    `${RULE} class C { const V = 'tab';
      function sniff() { if ($this->isOurs()) { $this->serve(); } }
      function isOurs() { global $wp; return isset($wp->query_vars[self::V]); }
      function serve() { add_filter('template_include', fn() => __DIR__ . '/b.php'); } }
    add_action('parse_request', [new C, 'sniff']);`,
    ['/club/{tab}/ /club/example/ tab parse_request C::sniff b.php'],
  );
  chains(
    'a var with no rule',
    `add_filter('query_vars', fn($v) => [...$v, 'ping']); function p($wp) { if (array_key_exists('ping', $wp->query_vars)) { echo 1; exit; } } add_action('parse_request', 'p');`,
    ['/?ping=… /?ping=1 ping parse_request p'],
  );
  chains(
    'an endpoint',
    `add_action('init', fn() => add_rewrite_endpoint('card', EP_ROOT)); function p() { if (get_query_var('card', false) !== false) { exit; } } add_action('wp', 'p');`,
    ['/card[/{card}]/ /card/ card wp p'],
  );
  chains(
    'a handler that is hooked for one URL',
    `function posts($p) { return [1]; }
     add_action('init', function () { if (trim(parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH), '/') === 'receipt') add_filter('the_posts', 'posts'); });`,
    ['/receipt/ /receipt/ the_posts posts'],
  );
  chains(
    'a list of paths',
    `function p($wp) { if (in_array($wp->request, ['up', 'health.txt'])) { exit; } } add_action('parse_request', 'p');`,
    ['/up/ /up/ parse_request p', '/health.txt /health.txt parse_request p'],
  );
  chains(
    'a template that is worked out before the test',
    `${RULE} function t($t) { $own = __DIR__ . '/b.php'; if (get_query_var('tab')) return $own; return $t; } add_filter('template_include', 't');`,
    ['/club/{tab}/ /club/example/ tab template_include t b.php'],
  );
  chains(
    'none for a var that has no rule and is only noted',
    `add_filter('query_vars', fn($v) => [...$v, 'view']); add_action('wp', function () { if (get_query_var('view')) $GLOBALS['seen'] = 1; });`,
    [],
  );
  chains(
    'none where a path is left out',
    `add_action('wp', function ($wp) { if ($wp->request === 'a') { return; } exit; });`,
    [],
  );
  chains("none for core's own vars", `add_action('wp', function () { if (get_query_var('paged')) { exit; } });`, []);
  chains(
    'none for a var that is not public',
    `add_action('wp', function () { if (get_query_var('nope')) { exit; } });`,
    [],
  );

  chains(
    'a template in a theme that is not in the workspace',
    `${RULE} function t($t) { return get_query_var('tab') ? get_template_directory() . '/club.php' : $t; } add_filter('template_include', 't');`,
    ['/club/{tab}/ /club/example/ tab template_include t club.php'],
  );

  it('follows an edit to a constant in another file', async () => {
    const code = `require __DIR__ . '/slug.php'; add_action('wp', function ($wp) { if ($wp->request === SLUG) exit; });`;
    const p = await openPlugin(code, { 'slug.php': `<?php const SLUG = 'old';` });
    const paths = async () => virtualPagesOf(await p.project()).map(({ path }) => path);
    assert.deepEqual(await paths(), ['/old/']);
    p.edit('slug.php', `<?php const SLUG = 'new';`);
    assert.deepEqual(await paths(), ['/new/']);
  });

  it('sets off the handlers that WordPress runs', async () => {
    const uri = "$_SERVER['REQUEST_URI']";
    const tests = [
      `$wp->request == 'club/in'`,
      `! strcasecmp($wp->request, 'Club/In')`,
      `${uri} === '/club/in'`,
      `untrailingslashit(strtok(${uri}, '?')) === '/club/in'`,
      `0 === strpos(${uri}, '/club/')`,
      `stripos(${uri}, 'OUT') !== false`,
      `preg_match('#^/club/\\d+/?$#', ${uri})`,
      `basename(wp_parse_url(${uri}, PHP_URL_PATH)) === 'in'`,
      `str_ends_with($wp->request, 'out') || get_query_var('tab') === '7'`,
      `'' !== get_query_var('tab')`,
      `isset($wp->query_vars['tab']) && str_starts_with($wp->request, 'club')`,
    ];
    const code =
      RULE +
      tests
        .map((test, at) => `function h${at}($wp) { if (${test}) { echo 'h${at} '; } } add_action('wp', 'h${at}');`)
        .join('\n');
    const urls = [
      '/club/in',
      '/club/in/',
      '/club/IN/?x=1',
      '/club/in?x=1',
      '/club/out/',
      '/club/7/',
      '/clubs/in',
      '/?tab=7',
      '/?tab=',
      '/',
    ];
    const real = await wordpress({ plugins: { 'a.php': HEADER + code } }).run(
      `return array_map(function ($url) {
        $_SERVER['REQUEST_URI'] = $url;
        parse_str((string) parse_url($url, PHP_URL_QUERY), $_GET);
        $wp = new WP();
        $wp->parse_request();
        $wp->query_posts();
        ob_start();
        do_action('wp', $wp);
        return trim(ob_get_clean());
      }, $input);`,
      urls,
    );
    const project = await (await openPlugin(code)).project();
    const handlersAt = (url) =>
      matchVirtualPages(project, url, parseRequestOf(project, url).queryVars).map(({ handler }) => handler.label);
    assert.ok(real[0].length > 0);
    assert.deepEqual(
      urls.map((url) => [...new Set(handlersAt(url))].join(' ')),
      real,
    );
  });
});
