import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CancellationTokenSource } from 'vscode-languageserver';
import { cli, launchServer } from '../support/built';
import { folderWith, REPOSITORY } from '../support/folder';

const EXAMPLE = path.join(REPOSITORY, 'examples');
const PROFILES = 'wp-content/plugins/garden-profiles/garden-profiles.php';

describe('the language server over stdio, for a client with no optional capabilities', () => {
  let editor;
  before(async () => (editor = await launchServer(EXAMPLE)));
  after(async () => {
    assert.equal(await editor.stop(), 0);
    assert.deepEqual(editor.faults, []);
  });

  it('gives the inventory', async () => {
    const { shortcodes, rules, queryVars } = await editor.request('signpost/inventory');
    assert.match(
      editor.describe(shortcodes.find(({ tag }) => tag === 'sitemap').location).file,
      /class-page-lists\.php$/,
    );
    assert.equal(editor.describe(queryVars.find(({ name }) => name === 'gardener').location).file, PROFILES);
    const order = ['^wp-json/?$', '^gardeners/([^/]+)(?:/(plots|diary))?/?$', 'robots\\.txt$'].map((regex) =>
      rules.findIndex((rule) => rule.regex === regex),
    );
    assert.ok(order.every((index) => index >= 0) && order[1] < order[2]);
  });

  it('traces a URL', async () => {
    const { queryVars } = await editor.request('signpost/route', { url: '/gardeners/editor/diary/' });
    assert.deepEqual(queryVars, { gardener: 'editor', profile_tab: 'diary' });
  });

  it('lists the pages', async () => {
    const { id, parent, title, path, status } = (await editor.request('signpost/pages')).pages.find(
      (page) => page.id === 35,
    );
    assert.deepEqual(
      [id, parent, title, path, status],
      [35, 30, 'Seeds & Seedlings', '/grow/seeds-and-seedlings/', 'publish'],
    );
  });

  it('simulates a menu without trust, and runs no PHP', async () => {
    assert.match((await editor.request('signpost/render', { content: '[cmwizard menu=main]' })).html, /Raised Beds/);
    const { html, problems } = await editor.request('signpost/render', { content: '[sitemap]' });
    assert.doesNotMatch(html, /Raised Beds/);
    assert.match(problems[0].message, /trust/i);
  });

  it('answers a hover with all but the preview, and with no link to a command', async () => {
    editor.edit('content/welcome.html', '[site$0map]');
    const hover = await editor.hover();
    assert.match(hover, /trust[^]*depth[^]*class-page-lists\.php/i);
    assert.doesNotMatch(hover, /command:/);
  });

  it('completes in plain text', async () => {
    editor.edit('content/welcome.html', '[callout $0]');
    const item = (await editor.complete()).find(({ label }) => label === 'title');
    assert.equal(item.textEdit?.newText ?? item.insertText, 'title="Good to know"');
  });

  it('publishes a problem as it is typed, with a link to its section in the docs', async () => {
    editor.edit(PROFILES, editor.text(PROFILES).replace('$matches[2]', '$matches[3]'));
    const isMissing = ({ code }) => code === 'rewrite/missing-capture';
    const problem = (await editor.publishedFor(PROFILES, (all) => all.some(isMissing))).find(isMissing);
    assert.equal(editor.describe({ uri: editor.uri(PROFILES), range: problem.range }).text, '$matches[3]');
    assert.equal(
      problem.codeDescription.href,
      `${editor.uri('../docs/diagnostics/rewrite.md')}#rewritemissing-capture`,
    );
    editor.closeDocument(PROFILES);
    await editor.publishedFor(PROFILES, (all) => all.length === 0);
  });

  it('names a missing parameter', () => assert.rejects(editor.request('signpost/route', {}), /needs "url"/));
});

describe('a server on a large workspace', () => {
  const files = Object.fromEntries(
    Array.from({ length: 3200 }, (_, n) => [
      `d${n % 40}/f${n}.php`,
      n % 100 ? `<?php class C${n} {}` : `<?php add_shortcode( 'tag_${n}', 'strval' );`,
    ]),
  );
  let root;
  before(() => (root = folderWith(files)));

  async function inventoryWith(cache, folder = root) {
    const editor = await launchServer(folder, { env: { XDG_CACHE_HOME: cache } });
    const inventory = await editor.request('signpost/inventory');
    await editor.stop();
    return inventory;
  }
  const cacheFiles = (cache) =>
    fs.readdirSync(path.join(cache, 'wp-signpost/index')).map((name) => path.join(cache, 'wp-signpost/index', name));

  it('gives the same answers from a cache that is shared, outdated, damaged or unwritable', async () => {
    const cache = folderWith();
    const [fresh, second] = await Promise.all([inventoryWith(cache), inventoryWith(cache)]);
    assert.equal(fresh.shortcodes.filter(({ location }) => location).length, 32);
    assert.deepEqual(second, fresh);
    assert.deepEqual(await inventoryWith(cache), fresh);

    const [file, ...others] = cacheFiles(cache);
    assert.deepEqual(others, []);
    fs.writeFileSync(
      file,
      fs.readFileSync(file).toString('latin1').replaceAll('tag_100', 'tag_XXX').slice(0, -1),
      'latin1',
    );
    assert.deepEqual(await inventoryWith(cache), fresh);
    assert.deepEqual(await inventoryWith(file), fresh);

    fs.writeFileSync(path.join(root, 'd0/f0.php'), "<?php add_shortcode( 'tag_X', 'strval' );");
    const changed = await inventoryWith(cache);
    assert.ok(changed.shortcodes.some(({ tag }) => tag === 'tag_X'));
    assert.deepEqual(changed, await inventoryWith(folderWith()));
  });

  it('catches up from the cache with files that came, went or changed, and leaves it alone when none did', async () => {
    const site = folderWith({
      ...files,
      'main.php': "<?php add_shortcode( Names::TAG, 'strval' ); add_shortcode( Later::TAG, 'strval' );",
      'names.php': "<?php class Names { const TAG = 'named'; }",
    });
    const cache = folderWith();
    const first = await inventoryWith(cache, site);
    const savedAs = () => fs.statSync(cacheFiles(cache)[0]).ino;
    const saved = savedAs();
    assert.deepEqual([await inventoryWith(cache, site), savedAs()], [first, saved]);

    for (const [change, expected] of [
      [
        () => fs.writeFileSync(path.join(site, 'later.php'), "<?php class Later { const TAG = 'later'; }"),
        'later named',
      ],
      [
        () => fs.writeFileSync(path.join(site, 'names.php'), "<?php class Names { const TAG = 'other'; }"),
        'later other',
      ],
      [() => fs.rmSync(path.join(site, 'later.php')), 'other'],
    ]) {
      change();
      const inventory = await inventoryWith(cache, site);
      const tags = inventory.shortcodes.flatMap(({ tag, location }) =>
        location?.uri.endsWith('/main.php') ? tag : [],
      );
      assert.equal(tags.sort().join(' '), expected);
      assert.deepEqual(inventory, await inventoryWith(folderWith(), site));
    }
  });

  it('starts with its cached bytecode damaged, and makes that again', async () => {
    const cache = folderWith();
    const fresh = await inventoryWith(cache);
    const folder = path.join(cache, 'wp-signpost/code');
    const file = path.join(folder, fs.readdirSync(folder)[0]);
    const { ino } = fs.statSync(file);
    await inventoryWith(cache);
    assert.equal(fs.statSync(file).ino, ino, 'sound bytecode is taken as it is');

    const damaged = fs.readFileSync(file).fill(7, 1000);
    fs.writeFileSync(file, damaged);
    assert.deepEqual(await inventoryWith(cache), fresh);
    assert.ok(!fs.readFileSync(file).equals(damaged));
  });

  it('finds from the cache a class whose name is not in ASCII', async () => {
    const site = folderWith({ ...files, 'a.php': "<?php class Ταμπέλα { const TAG = 'greek'; }" });
    const env = { XDG_CACHE_HOME: folderWith() };
    cli(['list', 'shortcodes', '--root', site], { env });
    fs.writeFileSync(path.join(site, 'b.php'), "<?php add_shortcode( Ταμπέλα::TAG, 'strval' );");
    assert.match(cli(['list', 'shortcodes', '--root', site], { env }).stdout, /greek/);
  });

  it('reads a large plugin on another thread as a fresh start does, unsaved edits included', async () => {
    const main = `<?php /* Plugin Name: Large */ for ( $n = 0; $n < 5000; $n++ ) {}
      add_shortcode( apply_filters( 'large_shortcode', Names::TAG ), 'strval' );`;
    const site = folderWith({
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`plugins/large/${name}`, text])),
      'plugins/large/large.php': main,
      'plugins/large/names.php': "<?php class Names { const TAG = 'saved'; }",
      'plugins/small.php':
        '<?php /* Plugin Name: Small */ add_filter( \'large_shortcode\', fn ( $tag ) => "my_$tag" );',
    });
    const launch = () => launchServer(site, { env: { XDG_CACHE_HOME: folderWith() } });
    const tagsOf = ({ shortcodes }) => shortcodes.map(({ tag }) => tag).filter((tag) => tag.startsWith('my_'));
    const editor = await launch();
    assert.deepEqual(tagsOf(await editor.request('signpost/inventory')), ['my_saved']);

    const overtaken = [];
    for (const name of ['a', 'ab', 'abc']) {
      editor.edit('plugins/large/names.php', `<?php class Names { const TAG = Other::TAG . '${name}'; }`);
      overtaken.push(editor.request('signpost/inventory'));
      await editor.codeLenses('plugins/large/names.php');
    }
    editor.write({ 'plugins/large/other.php': "<?php class Other { const TAG = 'typed_'; }" });
    const edited = await editor.request('signpost/inventory');
    assert.deepEqual(tagsOf(edited), ['my_typed_abc']);
    await Promise.all(overtaken);

    const fresh = await launch();
    fresh.edit('plugins/large/names.php', editor.text('plugins/large/names.php'));
    assert.deepEqual(await fresh.request('signpost/inventory'), edited);
    assert.deepEqual([await editor.stop(), await fresh.stop(), editor.faults], [0, 0, []]);
  });

  it('starts afresh after being killed while it indexes', async () => {
    const cache = folderWith();
    (await launchServer(root, { env: { XDG_CACHE_HOME: cache } })).child.kill('SIGKILL');
    assert.deepEqual(await inventoryWith(cache), await inventoryWith(folderWith()));
  });

  it('honours a cancellation', async () => {
    const editor = await launchServer(root, { env: { XDG_CACHE_HOME: folderWith() } });
    const source = new CancellationTokenSource();
    const request = editor.connection.sendRequest('signpost/inventory', {}, source.token);
    source.cancel();
    await assert.rejects(request, { code: -32800 });
    await editor.stop();
  });
});
