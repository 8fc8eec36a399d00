import assert from 'node:assert/strict';
import path from 'node:path';
import { virtualPagesOf } from '../../../../server/src/project/routers/virtual-pages';
import { openProject } from '../../../support/project';
import { wordpress } from '../../../support/wordpress';
import { wxr } from '../../../support/wxr';
import { HEADER } from '../../checks/routers/checking';

const PLUGIN = { 'acme/acme.php': `${HEADER}namespace Acme;\n\ndefined( 'ABSPATH' ) || exit;\n` };

/** Does what the client does with the answer. */
async function scaffold(files, method, params) {
  const p = await openProject(files);
  const [{ root }] = await p.request('signpost/scaffoldTargets', {});
  const result = await p.request(method, { root, ...params });
  const edited = p.applyEdit({ changes: Object.fromEntries(result.edits.map(({ uri, edit }) => [uri, [edit]])) });
  const written = { ...edited, ...Object.fromEntries(result.files.map(({ uri, text }) => [p.nameOf(uri), text])) };
  p.write(written);
  await p.request('signpost/reindex');
  return { p, result, written };
}

const refusal = async (files, method, params) =>
  (await openProject(files)).request(method, params).then(
    () => assert.fail('It was accepted.'),
    ({ message }) => message,
  );

describe('New Virtual Page', () => {
  it('writes a page that passes the checks, is read as one chain, and works in WordPress', async () => {
    const { p, result } = await scaffold(PLUGIN, 'signpost/newVirtualPage', { pattern: '/members/{id:\\d+}[/{tab}]/' });
    assert.deepEqual(await p.diagnostics(), []);
    assert.deepEqual(
      virtualPagesOf(await p.project()).map((page) => [page.path, page.template.path]),
      [['/members/{acme_members_id}[/{acme_members_tab}]/', 'acme/includes/templates/members.php']],
    );

    const wp = wordpress({ pluginFiles: [path.join(p.root, 'acme/acme.php')] });
    const page = await wp.request({ url: '/members/0/posts/' });
    assert.deepEqual([page.status, page.problems], [200, []]);
    assert.match(page.output, /<h1>Members<\/h1>\s*<p>id: 0<\/p>\s*<p>tab: posts<\/p>/);
    assert.doesNotMatch(page.output, /<body class="[^"]*\bhome\b/);
    assert.equal((await wp.request({ url: result.url })).status, 200);
    assert.equal((await wp.request({ url: '/members/ann/' })).status, 404);

    const saved = await wp.run(`global $wp_rewrite;
      $wp_rewrite->extra_rules_top = [];
      delete_option('rewrite_rules');
      do_action('activate_acme/acme.php');
      return array_key_first(get_option('rewrite_rules'));`);
    assert.equal(saved, '^members/(\\d+)(?:/([^/]+))?/?$');
  });

  it("keeps users' text as text, in a new plugin", async () => {
    const pattern = "/it's/*/$x/café/{v:[#'\\\\a]+}";
    const { p, written } = await scaffold({ 'notes.txt': '' }, 'signpost/newVirtualPage', { pattern });
    assert.deepEqual(await p.diagnostics(), []);
    const wp = wordpress({ pluginFiles: [path.join(p.root, Object.keys(written)[0])] });
    const page = await wp.request({ url: '/it%27s/*/$x/caf%C3%A9/aa/' });
    assert.deepEqual(page.problems, []);
    assert.match(page.output, /<p>v: aa<\/p>/);
  });

  it('flushes when a theme is switched to', async () => {
    const theme = { 'style.css': '/* Theme Name: Dune */', 'functions.php': '<?php\n// Empty.\n?>\n' };
    const { p, written } = await scaffold(theme, 'signpost/newVirtualPage', { pattern: 'status' });
    assert.equal(written['functions.php'], "<?php\n// Empty.\n\nrequire_once __DIR__ . '/includes/status.php';\n?>\n");
    assert.match(written['includes/status.php'], /add_action\( 'after_switch_theme', 'dune_status_activate' \)/);
    assert.deepEqual(await p.diagnostics(), []);
  });

  it('steps around names and files that are taken, and a final return', async () => {
    const files = {
      'acme.php': `${HEADER}function acme_team_2_template() {}\nreturn 1;\n`,
      'includes/team.php': '<?php',
    };
    const { written } = await scaffold(files, 'signpost/newVirtualPage', { pattern: '/team/' });
    assert.match(written['acme.php'], /\{\}\n\nrequire_once __DIR__ \. '\/includes\/team-3\.php';\nreturn 1;/);
  });

  for (const [pattern, regex, vars] of [
    ['/members/:id', '^members/([^/]+)/?$', 'id'],
    ['/members/:id(\\d+)/:tab?', '^members/(\\d+)(?:/([^/]+))?/?$', 'id tab'],
    ['^members/(\\d{2,4})/([^/)]+)/(\\d+)/?$', '^members/(\\d{2,4})/([^/)]+)/(\\d+)/?$', 'id name id2'],
    ['/members/(?P<year>[0-9]+)/{id:[a-z]+}', '^members/([0-9]+)/([a-z]+)/?$', 'year id'],
    ['/members/a:b_(c)', '^members/a\\:b_\\(c\\)/?$', ''],
  ]) {
    it(`understands ${pattern}`, async () => {
      const { written } = await scaffold(PLUGIN, 'signpost/newVirtualPage', { pattern });
      const [, rule, target] = /add_rewrite_rule\( '(.*?)', '(.*?)'/.exec(Object.values(written)[1]);
      assert.equal(rule.replace('\\:', ':'), regex.replace('\\:', ':'));
      assert.equal([...target.matchAll(/&acme_members_(\w+)/g)].map(([, name]) => name).join(' '), vars);
    });
  }

  for (const [before, after] of [
    ['{ "plugins": [\r\n  "acme" // ours\r\n] }', '{ "plugins": [\r\n  "acme",\r\n  "team" // ours\r\n] }'],
    ['{ "plugins": [] }', '{ "plugins": ["team"] }'],
    ['{ "options": { "active_plugins": [] } }', '{ "options": { "active_plugins": ["team/team.php"] } }'],
  ]) {
    it(`makes a new plugin active in ${JSON.stringify(before)}`, async () => {
      const files = { ...PLUGIN, 'signpost.json': before };
      const { p, written } = await scaffold(files, 'signpost/newVirtualPage', { pattern: '/team/', root: undefined });
      assert.equal(written['signpost.json'], after);
      assert.deepEqual(
        virtualPagesOf(await p.project()).map((page) => page.path),
        ['/team/'],
      );
    });
  }

  for (const [pattern, reason] of [
    ['/a/\\d+', /as a placeholder/],
    ['/a/[0-9]+', /as a placeholder/],
    ['/a/<id>', /as a placeholder/],
    ['/a/.*', /as a placeholder/],
    ['/', /Give the page a path/],
    ['/a/{id}/{id}', /used twice/],
    ['/a/{id', /not a placeholder/],
    ['/a/{id:(x)}', /capturing group/],
    ['/a/{id:^x$}', /Leave \^ and \$ out/],
    ['/a?b=1', /never what follows/],
    ['https://example.com/a', /path alone/],
    ['/a/[{b}]', /slash inside/],
    ['/a/{b:(?:\\w+-?)+}/c', /exponential/],
    ['/{slug}', /would also take \/wp-json\//],
    ['/about', /would also take \/about\//],
    ['/shop/{id}', /The rule \^shop\/\(\.\+\) \(a\.php:3\) already takes/],
  ]) {
    it(`refuses ${pattern}`, async () => {
      const files = {
        'a.php': `${HEADER}add_action('init', fn() => add_rewrite_rule('^shop/(.+)', 'index.php?s=$matches[1]', 'top'));`,
        'site.xml': wxr({ posts: [{ id: 2, slug: 'about', title: 'About' }] }),
      };
      assert.match(await refusal(files, 'signpost/newVirtualPage', { pattern }), reason);
    });
  }
});

describe('New Shortcode', () => {
  it("writes one that passes the checks and works in WordPress, with users' text as text", async () => {
    const params = { tag: "it's-*", attributes: `Tone="a'; exit; */ ?> <b> $x" title`, enclosing: true };
    const { p } = await scaffold(PLUGIN, 'signpost/newShortcode', params);
    assert.deepEqual(await p.diagnostics(), []);
    const html = await wordpress({ pluginFiles: [path.join(p.root, 'acme/acme.php')] }).run(
      'return do_shortcode($input);',
      "[it's-* title=Hi]<i>x</i>[/it's-*]",
    );
    assert.equal(html, '<div class="it-s"><p>a&#039;; exit; */ ?&gt; &lt;b&gt; $x</p><p>Hi</p><i>x</i></div>');
  });

  const REQUIRE = "require_once __DIR__ . '/includes/box-shortcode.php';";
  for (const [title, marked] of [
    ['braced namespaces', 'namespace A { function a() {} }\nnamespace B { function b() {} ‸ }'],
    ['an empty braced namespace', 'namespace A { ‸ }'],
    ['a declare', 'declare( strict_types = 1 );\nnamespace A;\nuse B\\C; ‸'],
    ['an early return', '‸ if ( ! is_admin() ) { return; }\nfunction a() {}'],
    ['a guard and a return', "if ( ! defined( 'ABSPATH' ) ) return; ‸\nif ( is_admin() ) a(); else return;\nb();"],
    ['a return in a namespace', 'namespace { a(); ‸ if ( ! is_admin() ) return; b(); }'],
    ['a comment with a closing tag', '/* ?> */ ‸ ?>\n'],
    ['data after the code', '‸ __halt_compiler(); a();'],
  ]) {
    it(`loads the new file from one with ${title}`, async () => {
      const main = { 'acme/acme.php': HEADER + marked.replace('‸', '') };
      const { p, written } = await scaffold(main, 'signpost/newShortcode', { tag: 'box' });
      const bare = (text) => text.replace(/\s/g, '');
      assert.equal(bare(written['acme/acme.php']), bare(HEADER + marked.replace('‸', REQUIRE)));
      assert.ok((await p.request('signpost/inventory')).shortcodes.some(({ tag }) => tag === 'box'));
    });
  }

  it('gives lenses to a plugin that has never been saved, whatever signpost.json lists', async () => {
    const p = await openProject({ ...PLUGIN, 'signpost.json': { plugins: ['acme'] } });
    p.edit('untitled:Untitled-1', "<?php /* Plugin Name: New */ add_shortcode( 'box', 'strval' );", 'php');
    assert.match((await p.codeLenses('untitled:Untitled-1'))[0].command.title, /\[box\]/);
  });

  it('writes a plugin of its own where there is none', async () => {
    const { p, written } = await scaffold({ 'notes.txt': '' }, 'signpost/newShortcode', { tag: '年' });
    assert.deepEqual(Object.keys(written), ['shortcode/shortcode.php']);
    assert.ok((await p.request('signpost/inventory')).shortcodes.some(({ tag }) => tag === '年'));
    assert.deepEqual(await p.diagnostics(), []);
  });

  for (const [params, reason] of [
    [{ tag: 'a b' }, /no space/],
    [{ tag: 'gallery' }, /already registered/],
    [{ tag: 'a', attributes: 'x="1' }, /is not an attribute/],
    [{ tag: 'a', attributes: 'x X=2' }, /twice/],
    [{ tag: 'a', root: 'file:///elsewhere' }, /not the folder of an active plugin/],
  ]) {
    it(`refuses ${JSON.stringify(params)}`, async () =>
      assert.match(await refusal(PLUGIN, 'signpost/newShortcode', params), reason));
  }

  it('offers the plugin of the open file first', async () => {
    const p = await openProject({ ...PLUGIN, 'zed/zed.php': '<?php /* Plugin Name: Zed */' });
    const targets = await p.request('signpost/scaffoldTargets', { uri: p.uri('zed/zed.php') });
    assert.deepEqual(
      targets.map(({ label }) => label),
      ['Zed', 'Acme', 'A new plugin'],
    );
  });
});
