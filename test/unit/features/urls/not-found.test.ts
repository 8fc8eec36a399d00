import assert from 'node:assert/strict';
import { BOOKS, onInit, siteWith } from './site';

const rule = (regex: string, query = 'index.php?p=20', after = 'top') =>
  onInit(`add_rewrite_rule('${regex}', '${query}', '${after}');`);

interface Expected {
  cause: RegExp;
  nearest?: string;
  suggestion?: string;
}

async function check(site, url: string, { cause, nearest, suggestion }: Expected) {
  const { notFound } = await site.trace(url);
  assert.match(notFound.cause, cause);
  assert.deepEqual([notFound.nearest?.regex, notFound.suggestion], [nearest, suggestion]);
}

describe('a 404 that the code causes', () => {
  const cases: [string, string, string, RegExp, string?][] = [
    [
      'a rule at the bottom',
      '^late/([^/]+)/?$',
      '/late/x/',
      /plugin.php:4 matches, but one of WordPress’s own comes first.*'top'/,
    ],
    ['a leading slash', '/boats/(\\d+)', '/boats/12/x', /starts with a slash/],
    ['a trailing slash', '^boats/([a-z]+)/$', '/boats/kestrel/', /needs a trailing slash/],
    ['a query string', '^boats\\?id=(\\d+)', '/boats?id=3', /expects the query string/],
    [
      'a capture that refuses',
      '^boats/(\\d+)/?$',
      '/boats/kestrel/',
      /gets as far as “boats\/”, but cannot take “kestrel”/,
    ],
    ['a path that stops short', '^boats/(\\d+)/?$', '/boats/', /needs more/],
    ['a capital letter', '^boats/([a-z]+)/?$', '/boats/Kestrel/', /lower case/, '/boats/kestrel/'],
    ['a misspelt directory', '^boats/([a-z]+)/?$', '/baots/kestrel/', /spelling/, '/boats/kestrel/'],
    [
      'a directory left out',
      '^fleet/boats/(\\w+)$',
      '/boats/kestrel/',
      /directory that it stands under/,
      '/fleet/boats/kestrel/',
    ],
    ['a pattern that opens with a group', '^(en|de)/shop/(\\d+)$', '/de/shop/x', /gets as far as “de\/shop\/”/],
  ];
  for (const [name, regex, url, cause, suggestion] of cases) {
    it(`names ${name}`, async () => {
      const site = await siteWith(rule(regex, undefined, name.includes('bottom') ? 'bottom' : 'top'));
      await check(site, url, { cause, nearest: regex, suggestion });
    });
  }

  it('names a rule that is skipped for want of a page', async () => {
    const site = await siteWith(rule('^docs/(.+)', 'index.php?pagename=$matches[1]'));
    await check(site, '/docs/intro', { cause: /skipped because there is no page “intro”/, nearest: '^docs/(.+)' });
  });

  it('names an endpoint whose page is missing', async () => {
    const site = await siteWith(onInit(`add_rewrite_endpoint('orders', EP_PAGES);`));
    await check(site, '/account/orders/2/', { cause: /no page “account”/, nearest: '(.?.+?)/orders(/(.*))?/?$' });
  });

  it('names a rule that holds the subdirectory', async () => {
    const site = await siteWith(rule('^sub/boats$'), { home: 'http://example.test/sub' });
    await check(site, '/sub/boats', { cause: /subdirectory/, nearest: '^sub/boats$' });
  });

  it('names a rule that PHP rejects', async () => {
    await check(await siteWith(rule('^boats/([0-9]+')), '/boats/x/', {
      cause: /PHP rejects its pattern/,
      nearest: '^boats/([0-9]+',
    });
  });

  it('names a rule that never reaches the table', async () => {
    const site = await siteWith(rule('^boats$').replace('init', 'template_redirect'));
    await check(site, '/boats/', { cause: /on template_redirect/, nearest: '^boats$' });
  });

  it('names the front that a post type stands under', async () => {
    const site = await siteWith(BOOKS, { permalink_structure: '/news/%postname%/' });
    await check(site, '/book/dune/', {
      cause: /with_front/,
      nearest: 'news/book/([^/]+)(?:/([0-9]+))?/?$',
      suggestion: '/news/book/dune/',
    });
  });

  it('blames the content, not a more general rule behind the one that won', async () => {
    const site = await siteWith(rule('^boats/(\\d+)$', 'index.php?p=$matches[1]') + rule('^boats/(.+)$'));
    await check(site, '/boats/999/', { cause: /the post with the id 999/ });
  });

  it('blames no rule that has nothing to do with the URL', async () => {
    await check(await siteWith(rule('^boats/(\\d+)')), '/harbour/', { cause: /^It is taken for the post “harbour”/ });
  });
});

describe('a 404 that the content causes', () => {
  let site;
  before(async () => (site = await siteWith(BOOKS, { permalink_structure: '/%year%/%postname%/' })));
  const cases: Record<string, Expected> = {
    '/shop/': { cause: /^The page “Shop” is a draft/ },
    '/abuot/': { cause: /The page “About” has nearly that slug/, suggestion: '/about/' },
    '/blog/team/': { cause: /The page “Team” has that slug, at another URL/, suggestion: '/about/team/' },
    '/2020/hello/': { cause: /is dated 2024-05-06/, suggestion: '/2024/hello/' },
    '/guide/3/': { cause: /has 2 pages, and the URL asks for page 3/, suggestion: '/guide/' },
    '/book/emma/': { cause: /the book “emma”, which the site does not have/ },
    '/book/page/2/': { cause: /^The list has 1 page.*main query’s posts_per_page/ },
    '/category/nwes/': { cause: /no category “nwes”/, suggestion: '/category/news/' },
    '/author/nobody/': { cause: /no author “nobody”/ },
    '/1999/': { cause: /^No post of the site fits/ },
    '/?year=2023&monthnum=2&day=29': { cause: /no such date/ },
    '/?feed=json': { cause: /No feed is named “json”/ },
  };
  for (const [url, expected] of Object.entries(cases)) it(`explains ${url}`, () => check(site, url, expected));
});
