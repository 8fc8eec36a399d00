import assert from 'node:assert/strict';
import { dump, serialize } from '../../../support/dump';
import { onInit, siteWith } from './site';

const POSTS = [
  { id: 2, title: 'About' },
  { id: 3, title: 'Team' },
];

function siteOf(spec, code = '', plugins: string[] = []) {
  const options = { active_plugins: ['harbour/harbour.php', ...plugins], ...spec.options };
  const files = {
    'plugin.php': undefined,
    'site.xml': undefined,
    'site.sql': dump({ posts: POSTS, ...spec, options }),
    'wp-content/plugins/harbour/harbour.php': `<?php\n/* Plugin Name: Harbour */\n${code}`,
    ...Object.fromEntries(plugins.map((file) => [`wp-content/plugins/${file}`, `<?php /* Plugin Name: ${file} */`])),
  };
  return siteWith('', {}, files);
}

async function replies(site, expected: Record<string, string>) {
  const got = {};
  for (const url of Object.keys(expected)) {
    const { status = 'open', redirect } = (await site.trace(url)).outcome;
    got[url] = [status, redirect].filter(Boolean).join(' ');
  }
  assert.deepEqual(got, expected);
}

describe('the redirects of Redirection', () => {
  const item = (url: string, action_data: string, more = {}, flags = {}) => ({
    url,
    match_data: JSON.stringify({ source: flags }),
    regex: 0,
    position: 5,
    status: 'enabled',
    action_type: 'url',
    action_code: 301,
    action_data,
    match_type: 'url',
    ...more,
  });
  const items = [
    item('/about/', '/team/'),
    item('/Strict/', '/team/', { action_code: 307 }, { flag_case: false, flag_trailing: false }),
    item('/pass', '/team/?a=1', {}, { flag_query: 'pass' }),
    item('/find?b=2&a=1', '3'),
    item('/café', 'https://elsewhere.example/'),
    item('/team/', '/about/', { status: 'disabled' }),
    item('/gone/', '', { action_type: 'error', action_code: 410 }),
    item('^/blog/(\\d+)/(.*)$', '/news/$2?y=$1', { regex: 1 }),
    item('/old-', '/new-', { regex: 1 }),
    item('/blog/1/kept/', '', { action_type: 'nothing', position: 1 }),
    item('^/(broken', '/team/', { regex: 1 }),
    item('/members/', serialize({ logged_in: '/in/', logged_out: '/out/' }), { match_type: 'login', action_code: 302 }),
    item('/mobile/', serialize({ url_from: '/app/', agent: 'Phone' }), { match_type: 'agent' }),
    item('^/(tea|lost).*', serialize({ url: '/about/', page: '404' }), { match_type: 'page', regex: 1 }),
  ].map((row, at) => ({ id: at + 1, ...row }));
  const spec = { tables: { redirection_items: items } };
  let site;
  before(async () => (site = await siteOf(spec, '', ['redirection/redirection.php'])));

  it('take a plain URL as their flags say', () =>
    replies(site, {
      '/ABOUT': '301 /team/',
      '/about/?x=1': '200',
      '/Strict/': '307 /team/',
      '/strict/': '404',
      '/Strict': '404',
      '/pass/?a=2&b=3': '301 /team/?a=1&b=3',
      '/find/?a=1&b=2': '301 /team/',
      '/caf%C3%A9/': '301 https://elsewhere.example/',
      '/team/': '200',
      '/gone/': '410',
    }));

  it('replace what a pattern matches, in the order of their positions', () =>
    replies(site, {
      '/blog/2024/spring/': '301 /news/spring/?y=2024',
      '/old-a/old-b/': '301 /new-a/new-b/',
      '/blog/1/kept/': '404',
    }));

  it('go by the visitor and by the 404 where those are known', () =>
    replies(site, { '/members/': '302 /out/', '/mobile/': 'open', '/lost/': '301 /about/', '/tea/': '301 /team/' }));

  it('show in the trace, and lead to their row', async () => {
    const { outcome, handlers, notFound } = await site.trace('/blog/2024/spring/');
    assert.deepEqual(
      [outcome.summary, handlers[0].pattern, notFound],
      ['Redirection redirects', items[7].url, undefined],
    );
    assert.match(outcome.location.uri, /redirection_items\/8\.json$/);
  });

  it('do nothing while the plugin is not active', async () => replies(await siteOf(spec), { '/about/': '200' }));

  it('put a 404 in doubt when there is no dump to hold them', async () => {
    const plugin = { 'plugin.php': undefined, 'plugins/redirection/redirection.php': '<?php /* Plugin Name: R */' };
    await replies(await siteWith('', {}, plugin), { '/nothing/': 'open', '/about/': '200' });
  });
});

describe('the redirects of Rank Math', () => {
  const row = (id: number, pattern: string, comparison: string, url_to: string, header_code = 301) => ({
    id,
    sources: serialize([{ pattern, comparison }]),
    url_to,
    header_code,
    status: 'active',
    updated: `2024-01-0${id} 00:00:00`,
  });
  const tables = {
    rank_math_redirections: [
      row(1, 'docs', 'start', '/about/'),
      row(2, 'docs/old', 'exact', '', 410),
      row(3, '^p/([0-9]+)$', 'regex', 'https://example.test/team/$1', 302),
    ],
  };
  const plugin = ['seo-by-rank-math/rank-math.php'];

  it('are tried newest first, and then the fallback for a 404', async () => {
    const general = {
      redirections_fallback: 'custom',
      redirections_custom_url: '/team/',
      redirections_header_code: '302',
    };
    const options = { rank_math_modules: ['redirections'], 'rank-math-options-general': general };
    await replies(await siteOf({ tables, options }, '', plugin), {
      '/docs/new/?a=1': '301 /about/?a=1',
      '/docs/old/': '410',
      '/p/7': '302 /team/7',
      '/abo/': '302 /team/',
      '/about/': '200',
    });
  });

  it('do nothing while the module is off', async () =>
    replies(await siteOf({ tables }, '', plugin), { '/docs/': '404' }));
});

describe('a callback that may redirect every URL', () => {
  const code = `add_action('template_redirect', function () {
    if ($to = look_up($_SERVER['REQUEST_URI'])) { wp_redirect($to); exit; }
    if (is_page('team') && !is_member()) { wp_redirect('/about/'); exit; }
  });`;

  it('is taken to leave them alone on a working site, but for those that it singles out', async () => {
    const site = await siteOf({}, code);
    await replies(site, { '/about/': '200', '/nothing/': '404', '/team/': 'open' });
    assert.match(
      (await site.trace('/about/')).effects[0].message,
      /^Some callbacks of Harbour .* leave this one alone/,
    );
  });

  it('puts them all in doubt in a small plugin that is opened alone', async () =>
    replies(await siteWith(code), { '/about/': 'open', '/nothing/': 'open' }));
});

describe('the stored rules', () => {
  const PAGES = { '(.?.+?)(?:/([0-9]+))?/?$': 'index.php?pagename=$matches[1]&page=$matches[2]' };
  const POSTS = { '([^/]+)(?:/([0-9]+))?/?$': 'index.php?name=$matches[1]&page=$matches[2]' };
  const stored = (rules = {}) => ({ options: { rewrite_rules: { ...rules, ...PAGES, ...POSTS } } });

  it('are told apart from those after a flush', async () => {
    const code = onInit(`add_rewrite_rule('^crew/?$', 'index.php?pagename=team', 'top');`);
    const site = await siteOf(stored({ '^staff/?$': 'index.php?pagename=team' }), code);
    const both = async (url: string) => {
      const { outcome, untilFlush } = await site.trace(url);
      return [outcome.status, untilFlush?.outcome.status, untilFlush?.rule.origin];
    };
    assert.deepEqual(await both('/crew/'), [200, 404, 'WordPress: posts']);
    assert.deepEqual(await both('/staff/'), [404, 200, 'stored in the database']);
    assert.deepEqual(await both('/about/'), [200, undefined, undefined]);
  });

  it('show which URLs the rules that reading lacks can take', async () => {
    const code = onInit(`add_rewrite_rule(computed(), 'index.php?pagename=team', 'top');`);
    const site = await siteOf(stored({ '^staff/?$': 'index.php?pagename=team' }), code);
    await replies(site, { '/staff/': 'open', '/nothing/': '404' });
    assert.equal((await site.trace('/staff/')).untilFlush, undefined);
  });
});
