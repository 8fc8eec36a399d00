// Runs on Windows Node.js. scripts/test-in-wine.mjs makes the drives and the share.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { cli, launchServer } from '../support/built';
import { dump } from '../support/dump';
import { REPOSITORY, folderWith, writeFiles } from '../support/folder';

const NAME = 'Café site';
const SHARE = '\\\\wsl.localhost\\Debian';
const PLACES = {
  'a drive, in another letter case': `c:\\SITES\\${NAME}`,
  'a mapped drive': `S:\\${NAME}`,
  'a share': `${SHARE}\\${NAME}`,
};
const PLUGIN = 'wp-content/plugins/hours';
const crlf = (text) => text.replaceAll('\n', '\r\n');
const SHORTCODES = crlf(`<?php
add_shortcode( 'hours', fn() => 'Open at ' . get_option( 'opens' ) . $missing );
`);
const SQL = dump({
  options: { active_plugins: ['hours/hours.php'], opens: 'nine' },
  posts: [{ id: 2, title: 'Visit', content: '[hours]' }],
});
const FILES = {
  [`${PLUGIN}/hours.php`]: crlf(`<?php /* Plugin Name: Hours */
require __DIR__ . '/inc/shortcodes.php';
require_once plugin_dir_path( __FILE__ ) . 'inc' . DIRECTORY_SEPARATOR . 'routes.php';
`),
  [`${PLUGIN}/inc/shortcodes.php`]: SHORTCODES,
  [`${PLUGIN}/inc/routes.php`]: crlf(`<?php
add_action( 'init', fn() => add_rewrite_rule( '^today/?$', 'index.php?today=1', 'top' ) );
add_filter( 'query_vars', fn( $vars ) => [ ...$vars, 'today' ] );
add_filter( 'template_include', fn( $template ) => get_query_var( 'today' ) ? dirname( __DIR__ ) . '/today.php' : $template );
`),
  [`${PLUGIN}/today.php`]: 'Today',
  'notes/typo.html': '[huors]',
  'data/site.sql': SQL,
};

function json(args, options?) {
  const { stdout, stderr } = cli([...args, '--format', 'json'], options);
  assert.ok(stdout, stderr);
  return JSON.parse(stdout);
}

describe('on Windows', () => {
  before(() => {
    assert.equal(process.platform, 'win32');
    writeFiles(`C:\\sites\\${NAME}`, FILES);
  });

  for (const [place, root] of Object.entries(PLACES)) {
    describe(`a site on ${place}`, () => {
      let editor;
      before(async () => (editor = await launchServer(root, { initializationOptions: { trusted: true } })));
      after(() => editor.stop());

      it('is read through its includes, to a route’s template', async () => {
        const { shortcodes } = await editor.request('signpost/inventory');
        const { standing, location } = shortcodes.find(({ tag }) => tag === 'hours');
        assert.deepEqual([standing, editor.nameOf(location.uri)], ['certain', `${PLUGIN}/inc/shortcodes.php`]);
        const { outcome } = await editor.request('signpost/route', { url: '/today/' });
        assert.equal(outcome.template, `${PLUGIN}/today.php`);
      });

      it('previews its dump and an unsaved edit, and links a warning to its line', async () => {
        editor.edit(`${PLUGIN}/inc/shortcodes.php`, SHORTCODES.replace('Open at', 'From'));
        const { html, problems } = await editor.request('signpost/render', { content: '[hours]' });
        assert.equal(html, 'From nine');
        assert.deepEqual(
          problems.map(({ location }) => editor.describe(location)),
          [{ file: `${PLUGIN}/inc/shortcodes.php`, line: 2, text: '' }],
        );
      });

      it('is checked from the command line', () => {
        const found = json(['check', root]).map(({ file, code }) => `${file} ${code}`);
        assert.deepEqual(found, ['notes/typo.html shortcode/unknown']);
      });
    });
  }

  it('renders from the command line, in the current folder', () => {
    const { status, stdout } = cli(['render', '[hours]', '--live'], { cwd: PLACES['a mapped drive'] });
    assert.deepEqual([status, stdout.trim()], [0, 'Open at nine']);
  });

  it('takes backslashes in the globs of signpost.json', () => {
    const root = folderWith({ ...FILES, 'signpost.json': { content: ['data\\*.sql'], exclude: ['notes\\typo.html'] } });
    assert.deepEqual(json(['check', root]), []);
  });

  it('keeps a dump in the cache, and that a file is none', () => {
    const env = { XDG_CACHE_HOME: '', LOCALAPPDATA: folderWith() };
    json(
      ['list', 'pages', '--root', folderWith({ 'a.sql': SQL, 'wp_hours.sql': 'CREATE TABLE `wp_hours` (`id` int);' })],
      {
        env,
      },
    );
    assert.equal(fs.readdirSync(path.join(env.LOCALAPPDATA, 'wp-signpost/dumps')).length, 2);
  });

  it('gets a dump with a command that runs in a share, and again over the last one', () => {
    const root = `${SHARE}\\printing`;
    writeFiles(root, { 'printed.txt': SQL });
    const fetch = () => json(['dump', '--root', root, '--command', 'type printed.txt']);
    assert.deepEqual([fetch().pages, fetch().pages], [1, 1]);
  });

  it('sees a file change deep in the workspace, for an editor that does not watch', async () => {
    const root = folderWith(FILES);
    const editor = await launchServer(root);
    await editor.publishedFor('notes/typo.html', (found) => found.length === 1);
    writeFiles(root, { [`${PLUGIN}/inc/shortcodes.php`]: `${SHORTCODES}add_shortcode( 'huors', '__return_null' );` });
    await editor.publishedFor('notes/typo.html', (found) => found.length === 0);
    await editor.stop();
  });

  it('lets the scripts run a batch file that looks for its own folder, as npm does', () => {
    const bin = path.join(folderWith({ 'Program Files/tool.cmd': '@echo %~dp0%~1' }), 'Program Files');
    const shell = JSON.stringify(pathToFileURL(path.join(REPOSITORY, 'scripts/shell.mjs')));
    const script = `process.env.PATH += ';' + process.argv[1]; import(${shell}).then(({ run }) => run('tool', ['a b']))`;
    assert.equal(String(execFileSync(process.execPath, ['-e', script, bin])).trim(), path.join(bin, 'a b'));
  });
});
