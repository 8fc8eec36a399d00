import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { rowsIn, siteIn } from '../support/dump';
import { folderWith, REPOSITORY } from '../support/folder';
import { startMariaDb } from '../support/mariadb';
import { openProject } from '../support/project';
import { SET_UP } from './site';

const PASSWORD = "pa$$ 'word";

describe('getting the database from MariaDB', () => {
  let server;
  const config = (password = PASSWORD) => `<?php
    define( 'DB_NAME', 'shop' );
    define( 'DB_USER', 'viewer' );
    define( 'DB_PASSWORD', '${password.replaceAll("'", "\\'")}' );
    define( 'DB_HOST', 'localhost:${server.socket}' );
    $table_prefix = 'sh_';`;

  async function fetchFirst(project, id) {
    const { sources } = await project.request('signpost/dumpSources');
    return project.request(
      'signpost/fetchDump',
      sources.find((source) => source.id === id),
    );
  }

  before(async () => {
    server = await startMariaDb();
    server.sql(SET_UP);
    server.sql(`CREATE TABLE shop.forum_members (name text); INSERT INTO shop.forum_members VALUES ('canary-forum');
      CREATE USER viewer@localhost IDENTIFIED BY "${PASSWORD}"; GRANT SELECT ON shop.* TO viewer@localhost;`);
  });
  after(() => server?.stop());

  it('gives what a dump gives, and keeps nothing private and nothing in the workspace', async () => {
    const project = await openProject({ 'wp-config.php': config() }, { trusted: true });
    const { uri, ...result } = await fetchFirst(project, 'wp-config.php');
    assert.deepEqual(result, { title: 'Café', home: 'https://example.test', tables: 11, pages: 1, posts: 0 });
    const { site } = await project.project();
    const dumped = (await siteIn({ 'site.sql': server.dump('shop') })).site;
    // Stand-ins are numbered in the order in which the tables come.
    const unnumbered = (one) => JSON.parse(JSON.stringify(rowsIn(one)).replace(/(person|hidden)\d+/g, '$1'));
    assert.deepEqual(unnumbered(site), unnumbered(dumped));
    const definitionOf = ({ database }) => ({ ...database.tables.get('readings'), rows: undefined });
    assert.deepEqual(definitionOf(site), definitionOf(dumped));
    assert.doesNotMatch(gunzipSync(fs.readFileSync(fileURLToPath(uri))).toString(), /canary/);
    assert.deepEqual(fs.readdirSync(project.root), ['wp-config.php']);
  });

  it('refreshes, and keeps the last dump when the server refuses', async () => {
    const env = `DB_NAME=shop\nDB_USER=viewer\nDB_PASSWORD="${PASSWORD}"\nDB_HOST=:${server.socket}\nDB_PREFIX=sh_`;
    const project = await openProject({ '.env': env }, { trusted: true });
    await fetchFirst(project, '.env');
    server.sql("INSERT INTO shop.sh_options (option_name, option_value) VALUES ('season', 'spring')");
    assert.equal((await project.project()).site.options.season, undefined);
    await fetchFirst(project, '.env');
    assert.equal((await project.project()).site.options.season, 'spring');

    project.write({ '.env': env.replace('word', 'wrong') });
    await assert.rejects(fetchFirst(project, '.env'), ({ message }) => {
      assert.match(message, /Could not read the database shop at .*Access denied/);
      return !message.includes('wrong');
    });
    assert.equal((await project.project()).site.options.season, 'spring');
  });

  it('says so when the server is not running', async () => {
    const stopped = config().replace(server.socket, path.join(folderWith(), 'socket'));
    const project = await openProject({ 'wp-config.php': stopped }, { trusted: true });
    await assert.rejects(fetchFirst(project, 'wp-config.php'), /ENOENT.*Start the site first/);
  });

  it('works on the command line, which shows the source before its first use and then repeats it', async () => {
    const [cwd, cache] = [folderWith({ 'wp-config.php': config() }), folderWith()];
    const options = { cwd, env: { ...process.env, XDG_CACHE_HOME: cache } };
    const cli = (...args) =>
      new Promise((resolve) =>
        execFile(
          process.execPath,
          [path.join(REPOSITORY, 'dist/wp-signpost.js'), ...args],
          options,
          (error, out, err) => resolve({ status: error?.code ?? 0, out, err }),
        ),
      );
    const first = await cli('dump');
    assert.equal(first.status, 2);
    assert.ok(first.err.includes(`connects to viewer@localhost:${server.socket}/shop`), first.err);
    assert.match((await cli('dump', '--from', 'wp-config.php')).out, /^Saved 11 tables of https:\/\/example\.test/);
    assert.match((await cli('dump')).err, /^Connecting to viewer@/);
    assert.equal((await cli('dump', '--command', `${server.dumpCommand} shop | gzip`)).status, 0);
    assert.match((await cli('dump')).err, /^Running mariadb-dump/);
    assert.match((await cli('list', 'pages')).out, /About/);

    const kept = fs.readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    assert.ok(kept.some((entry) => entry.parentPath.endsWith('dumps')));
    for (const { parentPath, name } of kept) {
      assert.doesNotMatch(fs.readFileSync(path.join(parentPath, name), 'latin1'), /canary|pa\$\$/, name);
    }
  });
});
