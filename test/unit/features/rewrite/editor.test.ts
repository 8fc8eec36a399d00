import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { on, plugin, publicVars, rule } from '../../checks/rewrite/checking';

const php = String.raw;
const open = (code, others = {}) => openProject({ 'plugin.php': plugin(code), ...others });
const hover = async (code, others) => (await open(code, others)).hover();
const labels = async (code) => (await (await open(code)).complete()).map(({ label }) => label);

describe('rules in the editor', () => {
  const pattern = php`'^ci$0ty/([^/]+)(?:/(\d+))?/?$'`;
  const target = `'index.php?x=$matches[1]&paged=$matches[2]&z=1'`;

  it('explains a rule', async () => {
    const text = await hover(rule(pattern, target));
    assert.match(text, /a path that is `city\/`, then one or more characters other than `\/`/);
    assert.match(text, /Reached by \[\/city\/example\/\]\(command:signpost.testUrl.*\[\/city\/example\/2\/\]/);
    assert.match(text, /\| `paged` \| \*\*\(2\)\*\* one or more digits \|/);
    assert.match(text, /`z` \(not public: dropped\)/);
    assert.match(text, /Rule \d+ of \d+ in matching order, at the top/);
  });

  it('gives only examples that get past earlier rules', async () => {
    const first = on('init', `add_rewrite_rule( '^n/[a-z]+$', 'index.php?p=1', 'top' );`);
    assert.match(await hover(first + rule(`'^n$0/([^/]+)$'`)), /Reached by \[\/n\/1\/\]\([^)]*\)\n/);
  });

  it('takes a real page for a rule that needs one', async () => {
    const site = { 'site.xml': wxr({ posts: [{ id: 2, slug: 'harbour' }] }) };
    assert.match(
      await hover(rule(`'^pr$0int/(.+)$'`, `'index.php?pagename=$matches[1]'`), site),
      /\[\/print\/harbour\/\]/,
    );
  });

  it('names the winner of a rule that nothing reaches', async () => {
    assert.match(await hover(rule(`'^la$0te/([^/]+)/?$'`, `'index.php?x=1'`, '')), /No URL reaches it.*\(core\)/);
  });

  it('shows the .htaccess line of an external rule', async () => {
    assert.match(await hover(rule(`'ap$0i$'`, `'api.php'`)), /RewriteRule \^api\$ \/api.php/);
  });

  it('keeps markup in a pattern as text', async () => {
    assert.match(await hover(rule(php`'a$0\[x\]\(command:y\)<b>$'`)), /is `a\[x\]\(command:y\)<b>`/);
  });

  it('names groups and offers a URL to test', async () => {
    const project = await open(rule(pattern, target));
    const line = project.text('plugin.php').split('\n')[5];
    const hints = await project.inlayHints('plugin.php');
    assert.deepEqual(
      hints.map(({ label, position }) => label + line.slice(position.character, position.character + 3)),
      ['x:([^', php`paged:(\d`],
    );
    const lenses = (await project.codeLenses('plugin.php')).filter(({ command }) => command.title === 'Test URL');
    assert.deepEqual(
      lenses.map(({ command }) => command.arguments),
      [[{ url: '/city/example/' }]],
    );
  });
});

describe('query vars in the editor', () => {
  const registered = `add_filter( 'query_vars', function ( $vars ) { $vars[] = 'city'; return $vars; } );
    ${on('init', `add_rewrite_rule( '^city/(.+)$', 'index.php?city=$matches[1]', 'top' );`)}`;
  const readers = `<?php
    function show( WP_Query $main, WP_User_Query $users, $settings ) {
      global $wp;
      echo get_query_var( 'city' ), $wp->query_vars['city'], $main->get( "city" );
      array_key_exists( 'city', $GLOBALS['wp_query']->query_vars );
      echo add_query_arg( 'city', 1, home_url() );
      echo $users->get( 'city' ), $settings['city'], $settings->get( 'city' ), add_query_arg( 'city', 1, admin_url() );
    }`;
  const inTarget = registered.replace('?city', '?ci$0ty');

  it('goes from a target to the registration', async () => {
    assert.deepEqual(await (await open(inTarget)).definition(), [{ file: 'plugin.php', line: 6, text: 'city' }]);
  });

  it('finds the uses, and not other things of that name', async () => {
    const found = await (await open(inTarget, { 'show.php': readers })).references(false);
    assert.deepEqual(
      found.map(({ file, line }) => `${file}:${line}`),
      ['plugin.php:7', 'show.php:4', 'show.php:4', 'show.php:4', 'show.php:5', 'show.php:6'],
    );
  });

  it('renames it everywhere, and leaves the URL alone', async () => {
    const changed = await (await open(inTarget, { 'show.php': readers })).rename('town');
    assert.match(changed['plugin.php'], /\$vars\[\] = 'town'[^]*'\^city\/\(\.\+\)\$', 'index.php\?town=/);
    assert.deepEqual(
      [changed['show.php'].split('town').length - 1, changed['show.php'].split('city').length - 1],
      [5, 4],
    );
  });

  it('renames a constant once, and lists its uses', async () => {
    const project = await open(
      `const V = 'ci$0ty'; add_filter( 'query_vars', fn( $v ) => [ ...$v, V ] ); ${on('wp', 'get_query_var( V );')}`,
    );
    assert.deepEqual(
      (await project.references(false)).map(({ text }) => text),
      ['V'],
    );
    assert.match((await project.rename('town'))['plugin.php'], /V = 'town'.*get_query_var\( V \)/);
  });

  it('renames a tag along with its var', async () => {
    const project = await open(
      on('init', `add_rewrite_tag( '%ci$0ty%', '(.+)' ); add_permastruct( 'city', 'city/%city%' );`),
    );
    assert.match((await project.rename('town'))['plugin.php'], /'%town%'.*'city', 'city\/%town%'/);
  });

  for (const [title, code, newName, reason] of [
    ["core's", on('wp', `get_query_var( 'pa$0ged' );`), 'a', /belongs to WordPress/],
    ['an endpoint', on('init', `add_rewrite_endpoint( 'js$0on', EP_ALL );`), 'a', /from the endpoint "json"/],
    [
      'a computed name',
      `add_filter( 'query_vars', fn( $v ) => [ ...$v, 'my_' . 'x' ] ); ${on('wp', `get_query_var( 'my$0_x' );`)}`,
      'a',
      /computed/,
    ],
    ['a read that may be it', publicVars('my$0_x') + on('wp', `get_query_var( 'my_' . pick() );`), 'a', /computed/],
    [
      'a name that is in the URL too',
      `const V = 'ci$0ty'; add_filter( 'query_vars', fn( $v ) => [ ...$v, V ] ); ${rule(`V . '$'`)}`,
      'a',
      /URL would change/,
    ],
    ['a name in use', publicVars('ci$0ty', 'town'), 'town', /already registered/],
    ['a name that PHP would change', publicVars('ci$0ty'), 'a.b', /only letters/],
  ]) {
    it(`refuses to rename ${title}`, async () => assert.rejects((await open(code)).rename(newName), reason));
  }

  it('tells where a var comes from and goes', async () => {
    const text = await hover(inTarget, { 'show.php': readers });
    assert.match(text, /Made public by the `query_vars` filter[^]*Filled by `\^city[^]*`show` \(\[show.php:4\]/);
    assert.match(
      await hover(on('wp', `get_query_var( 'ye$0ar' );`)),
      /core's public vars: it lists the posts of that year/,
    );
  });

  it('completes names in reads and targets, and groups in values', async () => {
    for (const code of [`get_query_var( '$0' );`, `global $wp; $wp->query_vars['c$0'];`, `$query->get( '$0`]) {
      assert.ok((await labels(`${registered}\nfunction a( $query ) {\n${code}\n}`)).includes('city'), code);
    }
    const inRule = await labels(rule(`'a'`, `'index.php?x=1&$0'`));
    assert.ok(inRule.includes('y') && !inRule.includes('posts_per_page'));
    assert.deepEqual(await labels(rule(`'(a)(b)'`, `'index.php?x=$0'`)), ['$matches[1]', '$matches[2]']);
    assert.deepEqual(await labels(`${registered} $settings->get( '$0' );`), []);
  });

  it('lists registrations as symbols, each with a count of its uses', async () => {
    const project = await open(registered, { 'show.php': readers });
    assert.deepEqual(
      (await project.symbols('city')).map(({ containerName }) => containerName),
      ['query var'],
    );
    assert.ok((await project.codeLenses('plugin.php')).some(({ command }) => command.title === '6 uses'));
    project.edit('show.php', `<?php get_query_var( 'city' );`);
    assert.ok((await project.codeLenses('plugin.php')).some(({ command }) => command.title === '2 uses'));
  });
});
