import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'iconv-lite';
import { folderWith, REPOSITORY } from '../support/folder';
import { wxr } from '../support/wxr';

const shell = process.platform === 'win32';
// Those of the npm script that runs this test would steer the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, shell, encoding: 'utf8' });

const SOURCES = {
  'npm pack': () => {
    const folder = folderWith();
    npm(REPOSITORY, 'pack', '--ignore-scripts', '--pack-destination', folder);
    return path.join(folder, fs.readdirSync(folder)[0]);
  },
  'a git URL': () => `git+${pathToFileURL(REPOSITORY).href}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`the command line, installed from ${name}`, function () {
    this.timeout(900_000);
    let run, installed;

    before(() => {
      const home = folderWith({ 'package.json': { private: true } });
      npm(home, 'install', source());
      installed = path.join(home, 'node_modules/wp-signpost/dist');
      fs.cpSync(path.join(REPOSITORY, 'examples'), path.join(home, 'site'), { recursive: true });
      const options = {
        cwd: path.join(home, 'site'),
        env: { ...env, XDG_CACHE_HOME: folderWith() },
        shell,
        encoding: 'utf8',
      };
      run = (...args) => spawnSync(path.join(home, 'node_modules/.bin/wp-signpost'), args, options);
    });

    it('checks a site', () => {
      const { status, stdout } = run('check', '--format', 'json');
      assert.equal(status, 1);
      assert.ok(JSON.parse(stdout).some(({ code }) => code === 'rewrite/invalid-pattern'));
    });

    it('reads an export in a large code page', () => {
      const text = wxr({ posts: [{ id: 1, title: '会社概要', slug: 'about' }] }).replace('UTF-8', 'Shift_JIS');
      const root = folderWith({ 'site.xml': encode(text, 'shift_jis') });
      assert.match(run('list', 'pages', '--root', root).stdout, /会社概要/);
    });

    it('has every file that the server loads', () => {
      const loaded = (folder) => fs.readdirSync(folder).filter((name) => /^(?!extension\.js).*\.js(on)?$/.test(name));
      assert.deepEqual(loaded(installed), loaded(path.join(REPOSITORY, 'dist')));
    });

    it('renders a shortcode in WordPress', () => {
      const { status, stdout, stderr } = run('render', '[sitemap]', '--live');
      assert.equal(status, 0, stderr);
      assert.match(stdout, /<a href="https:\/\/larkspur\.example\/grow\/plots\/raised-beds\/">Raised Beds<\/a>/);
    });
  });
}
