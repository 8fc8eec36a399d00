import assert from 'node:assert/strict';
import { wxr } from '../../../support/wxr';
import { BOOKS, onInit, siteWith } from './site';

const marked = (segments) =>
  segments.map(({ text, group, outside }) => (group ? `<${group}:${text}>` : outside ? `{${text}}` : text)).join('');
const TIDES = onInit(`
  add_rewrite_tag('%port%', '([^/]+)');
  add_rewrite_rule('^tides/([^/]+)/(\\d{4})', 'index.php?port=$matches[1]&year=$matches[2]&prot=1&posts_per_page=5', 'top');`);

describe('the winning rule', () => {
  it('marks each capture in the URL, the pattern and the target, and knows its line', async () => {
    const { trace, describe } = await siteWith(TIDES, { home: 'http://example.test/sub' });
    const { match } = await trace('http://example.test/sub/tides/oban/2024/more/?a=1#top');
    assert.equal(marked(match.urlSegments), '{/sub/}tides/<1:oban>/<2:2024>{/more}{/?a=1}');
    assert.equal(marked(match.regexSegments), '^tides/<1:([^/]+)>/<2:(\\d{4})>');
    assert.match(marked(match.querySegments), /^index.php\?port=<1:\$matches\[1\]>&year=<2:\$matches\[2\]>&/);
    assert.deepEqual([match.position, match.origin], [10, 'added at the top']);
    assert.match(describe(match.location).text, /^add_rewrite_rule\('\^tides/);
  });

  it('colours the group of an endpoint that feeds its var, not the one around it', async () => {
    const { trace } = await siteWith(onInit(`add_rewrite_endpoint('print', EP_PAGES);`));
    const { match } = await trace('/about/print/a4/');
    assert.equal(marked(match.urlSegments), '{/}<1:about>/print/<3:a4>{/}');
    assert.equal(match.origin, 'endpoint print');
  });

  it('sends what a browser would, and says when only the decoded URL matches', async () => {
    const { trace } = await siteWith(onInit(`add_rewrite_rule('^café/(.+)', 'index.php?s=$matches[1]', 'top');`));
    const { url, match, queryVars, notes } = await trace('café/thé vert');
    assert.equal(url, '/caf%C3%A9/th%C3%A9%20vert');
    assert.equal(marked(match.urlSegments), '{/}café/<1:thé vert>');
    assert.deepEqual(queryVars, { s: 'thé vert' });
    assert.match(notes[0].message, /URL decoded/);
  });

  it('follows an edit that is not saved', async () => {
    const { trace, editor } = await siteWith(TIDES);
    editor.edit('plugin.php', editor.text('plugin.php').replace('^tides', '^waves'));
    assert.equal((await trace('/waves/oban/2024')).queryVars.port, 'oban');
    assert.equal((await trace('/tides/oban/2024')).queryVars.port, undefined);
  });

  it('says why there is none', async () => {
    const pretty = await siteWith('');
    assert.match((await pretty.trace('/?p=20')).noMatch, /home URL/);
    assert.match((await pretty.trace('/a/b/c/d/')).noMatch, /^None of the \d+ rules/);
    const plain = await siteWith(TIDES, { permalink_structure: '' });
    const { rule, queryVars, noMatch } = await plain.trace('/tides/oban/2024?port=x');
    assert.deepEqual({ rule, queryVars }, { rule: null, queryVars: { port: 'x' } });
    assert.match(noMatch, /plain permalinks/);
  });

  it('has the rule for sitemap.xml only in a core that has it', async () => {
    const core = (version) => ({
      'wp-settings.php': '<?php',
      'wp-includes/version.php': `<?php $wp_version = '${version}';`,
    });
    assert.equal((await (await siteWith('', {}, core('6.10'))).trace('/sitemap.xml')).rule, 'sitemap\\.xml');
    assert.equal((await (await siteWith('', {}, core('6.6.2'))).trace('/sitemap.xml')).queryVars.name, 'sitemap.xml');
  });
});

describe('the other rules', () => {
  it('lists those that are replaced, rejected, skipped for want of a page, or later', async () => {
    const { trace } = await siteWith(
      onInit(`
        add_rewrite_rule('^docs/([', 'index.php?p=1', 'top');
        add_rewrite_rule('^docs/(.+)', 'index.php?pagename=$matches[1]', 'top');
        add_rewrite_rule('^docs/(\\w+)', 'index.php?p=1', 'top');
        add_rewrite_rule('^docs/(\\w+)', 'index.php?p=20', 'top');
        add_rewrite_rule('^docs/.', 'index.php?p=3');`),
    );
    const { otherRules, queryVars } = await trace('/docs/intro');
    assert.deepEqual(queryVars, { p: '20' });
    assert.deepEqual(
      otherRules.filter(({ location }) => location).map(({ verdict, regex }) => `${verdict} ${regex}`),
      ['replaced ^docs/(\\w+)', 'invalid ^docs/([', 'no-page ^docs/(.+)', 'later ^docs/.'],
    );
    assert.match(otherRules[2].reason, /no page “intro”/);
  });

  it('gives up on a pattern that runs away, and says so', async () => {
    const { trace } = await siteWith(onInit(`add_rewrite_rule('^(\\w+/?)+\\d$', 'index.php?p=1', 'top');`));
    const { otherRules } = await trace(`/${'a'.repeat(60)}-1`);
    assert.equal(otherRules[0].verdict, 'too-slow');
  });
});

describe('query vars', () => {
  it('tells those kept from those dropped, with the reason', async () => {
    const { trace } = await siteWith(TIDES);
    const { vars } = await trace('/tides/oban/2024?year=2020&utm=x&post_type=page');
    assert.deepEqual(
      vars.map(({ name, value, from, group, dropped }) => [`${name}=${value}`, group ?? from, dropped]),
      [
        ['port=oban', 1, undefined],
        ['year=2020', 'url', undefined],
        ['year=2024', 2, 'The query string has it too, and wins over the rule.'],
        ['prot=1', 'rule', 'Not a public query var. Did you mean port?'],
        ['posts_per_page=5', 'rule', 'A private query var: no URL or rule may set it.'],
        ['utm=x', 'url', 'Not a public query var. It stays in $_GET.'],
        ['post_type=page', 'url', 'No post type of that name is publicly queryable.'],
      ],
    );
  });

  it('links a var to its registration and to the functions that read it', async () => {
    const { trace, describe } = await siteWith(
      `${TIDES}\nfunction show_port() { echo get_query_var('port'), get_query_var('port'); }`,
    );
    const [port] = (await trace('/tides/oban/2024')).vars;
    assert.match(describe(port.location).text, /^add_rewrite_tag/);
    assert.deepEqual(
      port.readers.map(({ label }) => label),
      ['show_port'],
    );
  });

  it('follows callbacks on request, and shows what WordPress adds', async () => {
    const { trace } = await siteWith(`${BOOKS}
      add_filter('request', function ($vars) { $vars['order'] = 'asc'; unset($vars['page']); return $vars; });`);
    assert.deepEqual(
      (await trace('/book/dune/')).vars.map(({ name, from, dropped }) => `${name} ${dropped ?? from}`),
      [
        'book rule',
        'post_type wordpress',
        'name wordpress',
        'order filter',
        'page A callback on the request filter removes it.',
      ],
    );
  });

  it('says that a private post type is why its var is dropped', async () => {
    const { trace } = await siteWith(onInit(`register_post_type('log');`));
    assert.match((await trace('/log/a/')).vars.at(-1).dropped, /post type log is not publicly queryable/);
  });

  it('takes names that mean something to JavaScript as any other', async () => {
    const { trace } = await siteWith(`add_filter('query_vars', fn($vars) => [...$vars, 'constructor', 'list']);`);
    assert.deepEqual((await trace('/?__proto__[s]=1&toString=2')).queryVars, {});
    assert.deepEqual((await trace('/?constructor=1&list[]=a&list[]=b')).queryVars, {
      constructor: '1',
      list: ['a', 'b'],
    });
  });
});

describe('the outcome', () => {
  let site;
  before(async () => (site = await siteWith(BOOKS, { show_on_front: 'page', page_on_front: 10, page_for_posts: 13 })));
  const cases = {
    '/': '200 The page “About”, as the front page',
    '/blog/': '200 The latest posts, on the page “Blog”',
    '/guide/2/': '200 Page 2 of the page “Guide”',
    '/hello/feed/': '200 The comments feed of the post “Hello”',
    '/category/news/local/': '200 The archive of the category “local”',
    '/book/': '200 The archive of the post type book',
    '/2024/05/': '200 The posts of May 2024',
    '/author/admin/': '200 The posts of “admin”',
    '/search/salt/': '200 A search for “salt”',
    '/wp-json/wp/v2/pages': 'The REST API calls WP_REST_Posts_Controller::get_items',
    '/wp-app.php': '403 WordPress refuses the request',
    '/wp-admin/edit.php': 'A file of WordPress, which the server runs directly',
    '/login': '302 A shortcut into the dashboard /wp-login.php',
    '/team/': '301 Not found, so WordPress redirects to the page “Team”, as its best guess /about/team/',
    '/?p=15': '301 Not found, so WordPress redirects to the page “Guide”, which has that id /guide/',
  };
  for (const [url, expected] of Object.entries(cases)) {
    it(`of ${url}`, async () => {
      const { status, summary, redirect } = (await site.trace(url)).outcome;
      assert.equal([status, summary, redirect].filter(Boolean).join(' '), expected);
    });
  }

  it('is no redirect for a POST', async () => {
    assert.equal((await site.trace('/team/', 'post')).outcome.status, 404);
  });

  it('is left open where only the sample site lacks what a post type asks for', async () => {
    const { trace } = await siteWith(BOOKS, {}, { 'site.xml': undefined });
    const { outcome, notFound, templates } = await trace('/book/emma/');
    assert.deepEqual(
      [outcome.status, outcome.summary, notFound],
      [undefined, 'The book “emma”, if the site has it', undefined],
    );
    assert.deepEqual(
      templates.slice(0, 2).map(({ name }) => name),
      ['single-book-emma.php', 'single-book.php'],
    );
  });

  it('is Apache’s when an external rule takes the URL, while rule and vars stay WordPress’s', async () => {
    const { trace } = await siteWith(onInit(`add_rewrite_rule('api/(.+?)$', 'api.php?call=$1');`), {
      home: 'http://example.test/sub',
    });
    const { outcome, handlers, queryVars } = await trace('/sub/api/ping');
    assert.equal(outcome.summary, 'Apache serves /sub/api.php?call=ping');
    assert.equal(handlers[0].pattern, 'RewriteRule ^api/(.+)$ /sub/api.php?call=$1 [QSA,L]');
    assert.deepEqual(queryVars, { attachment: 'ping' });
    assert.match((await trace('/about/')).outcome.summary, /^Not a URL of this site, whose home is \/sub\//);
  });
});

describe('templates', () => {
  const theme = (slug, files, headers = '') => ({
    [`themes/${slug}/style.css`]: `/*\nTheme Name: ${slug}\n${headers}\n*/`,
    ...Object.fromEntries(files.map((file) => [`themes/${slug}/${file}`, ''])),
  });
  const listed = ({ templates }) => templates.map(({ name, file }) => file?.label ?? name);

  it('marks those that the child theme or its parent has', async () => {
    const themes = {
      ...theme('parent', ['index.php', 'page.php', 'singular.php']),
      ...theme('child', ['page.php'], 'Template: parent'),
    };
    const { trace } = await siteWith(
      `add_filter('page_template', 'pick'); add_filter('single_template', 'other'); function pick($t) { return elsewhere($t); }`,
      {},
      themes,
    );
    const answer = await trace('/about/team/');
    assert.deepEqual(listed(answer), [
      'wide.php',
      'page-team.php',
      'page-11.php',
      'child/page.php',
      'parent/singular.php',
      'parent/index.php',
    ]);
    assert.deepEqual(
      answer.templateFilters.map(({ label }) => label),
      ['pick on page_template'],
    );
  });

  it('starts with the media type for an attachment', async () => {
    const posts = [{ id: 5, type: 'attachment', title: 'Map', meta: { _wp_attached_file: '2024/map.JPG' } }];
    const { trace } = await siteWith('', {}, { 'site.xml': wxr({ posts }) });
    assert.deepEqual(listed(await trace('/map/')).slice(0, 4), [
      'image-jpeg.php',
      'jpeg.php',
      'image.php',
      'attachment.php',
    ]);
  });

  it('names block templates in a block theme', async () => {
    const { trace } = await siteWith('', {}, theme('blocks', ['templates/index.html', 'templates/archive.html']));
    assert.deepEqual(listed(await trace('/2024/')), [
      'templates/date.html',
      'blocks/templates/archive.html',
      'blocks/templates/index.html',
    ]);
  });
});

describe('what could not be worked out', () => {
  it('is listed with its place, and adds no rule', async () => {
    const { trace, describe } = await siteWith(
      onInit(`
        register_post_type('book', ['public' => true, 'rewrite' => ['slug' => remote_slug()]]);
        add_rewrite_rule(remote_pattern(), 'index.php?p=1', 'top');`),
    );
    const { unknowns, queryVars } = await trace('/book/dune/');
    assert.deepEqual(queryVars, { attachment: 'dune' });
    assert.deepEqual(
      unknowns.map(({ location }) => describe(location).line),
      [5, 6],
    );
    assert.match(unknowns[0].message, /post type “book”.*slug/);
  });
});

describe('bad input', () => {
  it('is refused with the cause', async () => {
    const { trace } = await siteWith('');
    await assert.rejects(trace(undefined), /"url"/);
    await assert.rejects(trace('ftp://example.test/a'), /no ftp: URLs/);
    await assert.rejects(trace('/', 'GE T'), /"GE T" is not an HTTP method/);
    await assert.rejects(trace(`/${'a'.repeat(9000)}`), /longer than/);
  });
});
