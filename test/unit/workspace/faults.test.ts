import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { MAX_SOURCE_BYTES } from '../../../server/src/workspace/disk/read-source';
import { canonicalUri, childUri, uriOf } from '../../../server/src/workspace/disk/uri';
import { folderWith, writeFiles } from '../../support/folder';
import { openFolder, openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const registers = (tag) => `<?php add_shortcode( '${tag}', '__return_empty_string' );`;
const tagsOf = async (project) =>
  (await project.request('signpost/inventory')).shortcodes
    .flatMap(({ tag, location }) => (location ? [tag] : []))
    .sort();
const everything = async (project) => ({
  inventory: await project.request('signpost/inventory'),
  pages: await project.request('signpost/pages'),
  shortcodes: await project.tree('shortcodes'),
  diagnostics: await project.diagnostics(),
});

describe('a workspace under stress', () => {
  for (const [name, bytes] of Object.entries({
    'a byte-order mark and CRLF': Buffer.from(`\ufeff${registers('café').replace(' ', '\r\n')}`),
    'Windows-1252': encode(registers('café'), 'windows-1252'),
    'UTF-8 with a stray byte': Buffer.concat([Buffer.from(`${registers('café')} // `), Buffer.of(0xe9)]),
    'UTF-16': encode(registers('café'), 'utf-16be', { addBOM: true }),
  })) {
    it(`reads PHP in ${name}`, async () =>
      assert.deepEqual(await tagsOf(await openProject({ 'a.php': bytes })), ['café']));
  }

  for (const [encoding, addBOM] of [
    ['utf-8', false],
    ['utf-8', true],
    ['windows-1252', false],
    ['utf-16le', true],
  ]) {
    it(`scans the names and the header of a file in ${encoding}${addBOM ? ' with a mark' : ''}`, async () => {
      const bytes = (text) => encode(text, encoding, { addBOM });
      const project = await openProject({
        'a/a.php': bytes("<?php /* Plugin Name: Voilà */ add_shortcode( Déjà::TAG . Plain::TAG, 'strval' );"),
        'a/b.php': bytes("<?php class Déjà { const TAG = 'one_'; }"),
        'a/c.php': bytes("<?php // Voilà\nclass Plain { const TAG = 'two'; }"),
      });
      const { units } = (await project.project()).layout;
      assert.deepEqual([units.map(({ name }) => name), await tagsOf(project)], [['Voilà'], ['one_two']]);
    });
  }

  it('follows a linked plugin, once, through loops and dangling links', async () => {
    const outside = folderWith({ 'linked/a.php': registers('linked'), 'neighbour.php': registers('neighbour') });
    const root = folderWith({ 'real/b.php': registers('real') });
    const link = (target, at) => fs.symlinkSync(target, at, 'dir');
    link(path.join(outside, 'linked'), path.join(root, 'linked'));
    link(outside, path.join(outside, 'linked/up'));
    link(root, path.join(outside, 'linked/back'));
    link(path.join(root, 'real'), path.join(root, 'alias'));
    link(path.join(root, 'self'), path.join(root, 'self'));
    link(path.join(root, 'nowhere'), path.join(root, 'dangling.php'));
    const project = await openFolder(root);
    const { shortcodes } = await project.request('signpost/inventory');
    assert.deepEqual(shortcodes.flatMap(({ location }) => (location ? [project.nameOf(location.uri)] : [])).sort(), [
      'linked/a.php',
      'real/b.php',
    ]);
  });

  it('refuses a file over the size limit by name, and reads the rest', async () => {
    const project = await openProject({
      'huge.php': registers('huge').padEnd(MAX_SOURCE_BYTES + 1),
      'a.php': registers('a'),
    });
    assert.deepEqual(await tagsOf(project), ['a']);
    const [{ code, file, message }] = await project.diagnostics();
    assert.deepEqual([code, file], ['input/skipped', 'huge.php']);
    assert.match(message, /size limit of 16 MB/);
  });

  it('survives a file that vanishes unannounced, and catches up on Reindex', async () => {
    const project = await openProject({ 'a.php': registers('a'), 'b.php': registers('b') });
    assert.deepEqual(await tagsOf(project), ['a', 'b']);
    fs.rmSync(path.join(project.root, 'a.php'));
    assert.deepEqual(await project.diagnostics(), []);
    assert.deepEqual(await project.request('signpost/reindex'), { files: 1 });
    assert.deepEqual(await tagsOf(project), ['b']);
  });

  it('leaves out a file that vanishes before its first scan, and names one that cannot be opened', async () => {
    const root = folderWith({ 'a.php': registers('a'), 'gone.php': registers('gone'), 'shut.php': registers('shut') });
    const { openSync } = fs;
    fs.openSync = (file, ...rest) => {
      if (String(file).endsWith('shut.php')) throw new Error('permission denied');
      if (String(file).endsWith('gone.php')) fs.rmSync(file);
      return openSync(file, ...rest);
    };
    let project;
    try {
      project = await openFolder(root);
      assert.deepEqual(await tagsOf(project), ['a']);
    } finally {
      fs.openSync = openSync;
    }
    const [{ file, message }, ...others] = await project.diagnostics();
    assert.deepEqual([file, others], ['shut.php', []]);
    assert.match(message, /could not be read: permission denied/);
    assert.equal((await project.project()).files.ofKind('php').length, 2);
  });

  it('equals a fresh start after a switch of branch that changes thousands of files', async () => {
    const branch = (name, from) =>
      Object.fromEntries(
        Array.from({ length: 1500 }, (_, n) => [
          `d${(from + n) % 30}/f${from + n}.php`,
          n % 50 ? `<?php class ${name}${n} {}` : registers(`${name}_${n}`),
        ]),
      );
    const [before, after] = [branch('old', 0), branch('new', 700)];
    const project = await openProject(before);
    await tagsOf(project);
    project.write({ ...Object.fromEntries(Object.keys(before).map((name) => [name, null])), ...after });
    assert.equal((await tagsOf(project)).filter((tag) => tag.startsWith('new_')).length, 30);
    assert.deepEqual(await everything(project), await everything(await openFolder(project.root)));
  });

  it('notices a file in a new folder, and ignores one in an excluded folder', async () => {
    const project = await openProject({ 'node_modules/a/a.php': registers('a') });
    const before = await project.project();
    project.write({ 'node_modules/b/b.php': registers('b') });
    assert.equal(await project.project(), before);
    project.write({ 'new/deep/c.php': registers('c') });
    assert.deepEqual(await tagsOf(project), ['c']);
  });

  it('watches the disk itself for a client that does not', async () => {
    const project = await openProject({ 'a.php': registers('a') }, { capabilities: {} });
    await tagsOf(project);
    writeFiles(project.root, { 'new/b.php': "<?php add_shortcode( 'b c', '__return_empty_string' );" });
    assert.equal((await project.publishedFor('new/b.php'))[0].code, 'shortcode/invalid-name');
    fs.rmSync(path.join(project.root, 'new'), { recursive: true });
    await project.publishedFor('new/b.php', (diagnostics) => diagnostics.length === 0);
  });

  it('gives one spelling to a Windows path, whatever the drive letter’s case', () => {
    const spellings = ['file:///C:/My%20Site/a@b.php', 'file:///c%3A/My Site/a%40b.php', uriOf('C:/My Site/a@b.php')];
    assert.deepEqual(spellings.map(canonicalUri), Array(3).fill('file:///c%3A/My%20Site/a%40b.php'));
  });

  it('spells a file found on disk as the editor does', () => {
    const name = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => !/[/\\\0]/.test(text));
    fc.assert(
      fc.property(name, (text) => childUri('file:///site', text) === uriOf(`/site/${text}`)),
      { seed: 1 },
    );
  });

  it('equals a fresh start after any series of edits, saves and removals', async () => {
    const versions = {
      'shop/shop.php': [
        "<?php /* Plugin Name: Shop */ require __DIR__ . '/names.php'; new Shop();",
        "<?php require __DIR__ . '/names.php'; add_action( 'admin_init', fn() => new Shop() );",
        '<?php /* Plugin Name: Shop */ new Shop( ',
      ],
      'shop/names.php': [
        "<?php const BASE = 'shop';",
        "<?php\n\ndefine( 'BASE', get_option( 'base', 'store' ) );",
        "<?php const BASE = '(';",
      ],
      'shop/class-shop.php': ['', 'extends Base '].map(
        (parent) => `<?php class Shop ${parent}{
          function __construct() { add_action( 'init', [ $this, 'init' ] ); }
          function init() {
            add_rewrite_rule( '^' . BASE . '/(.+)$', 'index.php?item=$matches[1]', 'top' );
            add_shortcode( BASE, [ $this, 'render' ] );
          }
        }`,
      ),
      'shop/base.php': [
        "<?php class Base { function render( $a ) { echo shortcode_atts( [ 'size' => 1 ], $a )['size']; } }",
        '<?php class Base {}',
      ],
      'vars.php': [
        "<?php add_filter( 'query_vars', fn( $v ) => [ ...$v, 'item' ] );",
        "<?php add_filter( 'query_vars', fn( $v ) => [ 'item' ] );",
      ],
      'page.html': ['[shop sise=2] [stor]', '[/shop]'],
      'site.xml': [
        wxr({ posts: [{ id: 1, title: 'Shop', content: '[shop]' }] }),
        wxr({ posts: [{ id: 2, title: 'Lost', parent: 9 }] }),
      ],
      'signpost.json': [
        '{ "options": { "base": "market" } }',
        '{ "exclude": ["vars.php"] }',
        '{ "plugins": [] }',
        '{}',
      ],
    };
    const step = fc.record({
      name: fc.constantFrom(...Object.keys(versions)),
      action: fc.constantFrom('type', 'type', 'write', 'remove', 'close'),
      pick: fc.nat(11),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 16 }), async (steps) => {
      const project = await openProject(
        Object.fromEntries(Object.entries(versions).map(([name, [first]]) => [name, first])),
      );
      for (const { name, action, pick } of steps) {
        await everything(project);
        const text = versions[name][pick % versions[name].length];
        if (action === 'type') project.edit(name, text);
        else if (action === 'write') project.write({ [name]: text });
        else if (action === 'close') project.closeDocument(name);
        else if (fs.existsSync(path.join(project.root, name))) project.write({ [name]: null });
      }
      const fresh = await openFolder(project.root);
      for (const name of project.documents.keys()) fresh.edit(name, project.text(name));
      assert.deepEqual(await everything(project), await everything(fresh));
      await Promise.all([project.close(), fresh.close()]);
    });
    await fc.assert(property, { seed: 20, numRuns: 30 });
  });
});
