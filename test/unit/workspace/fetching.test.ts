import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dump } from '../../support/dump';
import { openProject } from '../../support/project';

/** A command that prints a file of the workspace, and exits with `status`. */
const printing = (name, status = 0) =>
  `"${process.execPath}" -e "process.stdout.write(fs.readFileSync('${name}')); process.exitCode = ${status}"`;
const fetchWith = (project, target) => project.request('signpost/fetchDump', { id: 'command', target });
const titled = (blogname) => dump({ options: { blogname } });
const config = (lines) =>
  `<?php define('DB_NAME', 'shop'); define('DB_USER', 'ann'); define('DB_PASSWORD', 'canary'); ${lines}`;

async function sourcesIn(files) {
  const { sources, problems } = await (await openProject(files)).request('signpost/dumpSources');
  assert.doesNotMatch(JSON.stringify([sources, problems]), /canary/);
  return [...sources.map(({ id, target }) => `${id}: ${target}`), ...problems];
}

describe('the sources of a database', () => {
  it('are the tools whose files are present', async () => {
    assert.deepEqual(await sourcesIn({}), []);
    const found = await sourcesIn({ '.ddev/config.yaml': '', '.lando.yml': '', '.wp-env.json': {}, 'wp-cli.yml': '' });
    assert.deepEqual(
      found.map((line) => line.split(':')[0]),
      ['ddev', 'lando', 'wp-env', 'wp-cli'],
    );
  });

  it('follow constants, variables and the environment file, and show no password', async () => {
    const files = {
      'wp-config.php': config("$host = getenv('HOST') ?: 'localhost'; define('DB_HOST', $host . ':3307');"),
      '.env': 'HOST=db.test # the container',
    };
    assert.equal((await sourcesIn(files))[1], 'wp-config.php: ann@db.test:3307/shop');
    assert.deepEqual(await sourcesIn({ '.env': 'DATABASE_URL="mysql://ann:canary@db.test/shop"' }), [
      '.env: ann@db.test/shop',
    ]);
  });

  it('do not include a host that only running would tell', async () => {
    const several = config("if (live()) define('DB_HOST', 'a.test'); else define('DB_HOST', 'b.test');");
    assert.match((await sourcesIn({ 'wp-config.php': several }))[1], /has several values for DB_HOST/);
    assert.match((await sourcesIn({ 'wp-config.php': config("define('DB_HOST', host());") }))[1], /computes DB_HOST/);
  });
});

describe('getting a dump from a command', () => {
  it('needs trust', async () => {
    const project = await openProject({ 'a.txt': titled('First') });
    await assert.rejects(fetchWith(project, printing('a.txt')), /trusted workspace/);
  });

  it('makes it the site, outside the workspace, and offers the command again', async () => {
    const project = await openProject({ 'a.txt': titled('First') }, { trusted: true });
    await fetchWith(project, printing('a.txt'));
    assert.equal((await project.project()).site.title, 'First');
    assert.deepEqual(fs.readdirSync(project.root), ['a.txt']);
    assert.match((await project.request('signpost/siteSummary')).content.because, /^From the database, as/);
    const [source] = (await project.request('signpost/dumpSources')).sources;
    assert.deepEqual([source.target, source.usedLast], [printing('a.txt'), true]);
  });

  it('keeps the last dump until a new one is whole', async () => {
    const files = { 'a.txt': titled('First'), 'b.txt': titled('Second'), 'cut.txt': titled('Cut').slice(0, -60) };
    const project = await openProject({ ...files, 'none.txt': '', 'words.txt': 'Hello' }, { trusted: true });
    await fetchWith(project, printing('a.txt'));
    await assert.rejects(fetchWith(project, printing('b.txt', 3)), /ended with status 3/);
    await assert.rejects(fetchWith(project, printing('cut.txt')), /cut off/);
    await assert.rejects(fetchWith(project, printing('none.txt')), /printed nothing/);
    await assert.rejects(fetchWith(project, printing('words.txt')), /none of WordPress’s tables/);
    assert.equal((await project.project()).site.title, 'First');
    await fetchWith(project, printing('b.txt'));
    assert.equal((await project.project()).site.title, 'Second');
  });

  it('runs nothing but what was shown', async () => {
    const project = await openProject({ 'wp-cli.yml': '' }, { trusted: true });
    await assert.rejects(project.request('signpost/fetchDump', { id: 'wp-cli', target: 'other' }), /Choose again/);
  });
});
