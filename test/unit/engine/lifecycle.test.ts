import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { engineAssets } from '../../support/engine-assets';
import { folderWith } from '../../support/folder';
import { openProject } from '../../support/project';
import { engineWith, plugin, rendered } from './support';

describe('the engine', () => {
  const engines = [];
  const start = (options) => engines[engines.push(engineWith(options)) - 1];
  afterEach(() => Promise.all(engines.splice(0).map(({ engine }) => engine.dispose())));

  it('starts on need, goes away when idle, and comes back', async () => {
    const states = [];
    let onChange;
    const idle = new Promise((resolve) => {
      onChange = () => states.push(engine.status.state) && engine.status.state === 'idle' && resolve();
    });
    const { engine, run } = start({ idleSeconds: 0.05, onChange });
    assert.equal(engine.status.state, 'idle');
    assert.equal((await run('return 1;')).result, 1);
    await idle;
    assert.deepEqual([...new Set(states)], ['starting', 'ready', 'idle']);
    assert.equal(await engine.read('/wordpress/index.php'), undefined, 'the process is gone');
    assert.equal((await run('return 2;')).result, 2);
  });

  it('answers the jobs that it drops when it is stopped', async () => {
    const { engine, run } = start();
    const jobs = Promise.allSettled([run('while ( true );'), run('return 1;')]);
    await new Promise((resolve) => engine.progress.listen((doing) => doing === 'Running the code' && resolve()));
    await engine.reset();
    for (const { reason } of await jobs) assert.match(reason.message, /next preview starts it again/);
    assert.equal(engine.status.state, 'idle');
  });

  it('installs another core once, even for two processes at a time, and again if the cache is damaged', async () => {
    const cacheFolder = folderWith();
    const hostCore = path.join(folderWith(), 'core.zip');
    const bundled = unzipSync(fs.readFileSync(path.join(engineAssets(), 'wordpress.zip')));
    const inFolder = Object.entries(bundled).map(([name, bytes]) => [`wordpress/${name}`, bytes]);
    fs.writeFileSync(hostCore, zipSync(Object.fromEntries(inFolder), { level: 0 }));
    const version = async () => (await start({ cacheFolder, hostCore }).run('return $GLOBALS["wp_version"];')).result;
    assert.deepEqual(await Promise.all([version(), version()]), ['6.5.5', '6.5.5']);

    const names = fs.readdirSync(path.join(cacheFolder, 'engine'));
    assert.match(names.join(), /^wordpress-6\.5\.5-\w+\.gz$/);
    const archive = path.join(cacheFolder, 'engine', names[0]);
    const { mtimeMs } = fs.statSync(archive);
    assert.equal(await version(), '6.5.5');
    assert.equal(fs.statSync(archive).mtimeMs, mtimeMs);

    fs.truncateSync(archive, 5000);
    assert.equal(await version(), '6.5.5');
    assert.ok(fs.statSync(archive).size > 5000);
  });

  it("prefers the configured core to the workspace's own, and says what is wrong with one", async () => {
    const zip = fs.readFileSync(path.join(engineAssets(), 'wordpress.zip'));
    const core = unzipSync(zip, { filter: ({ name }) => /^(wp-(includes|admin)\/.*|[\w-]+)\.(php|json)$/.test(name) });
    const versionFile = Buffer.from(core['wp-includes/version.php']).toString().replace('6.5.5', '6.5.99');
    const p = await openProject(
      {
        ...core,
        'wp-includes/version.php': versionFile,
        'wp-content/plugins/v.php': plugin('V', "add_shortcode( 'v', fn() => $GLOBALS['wp_version'] );"),
        'empty/readme.txt': '',
      },
      { trusted: true },
    );
    assert.equal((await rendered(p, '[v]')).html, '6.5.99');
    assert.deepEqual((await p.project()).engine.status.core, { version: '6.5.99', origin: 'workspace' });

    p.write({ 'signpost.json': { wordpress: 'empty' } });
    assert.match((await rendered(p, '[v]')).problems[0], /^error: .*empty is not WordPress/);
    assert.equal((await p.project()).engine.status.state, 'failed');

    p.write({ 'signpost.json': {} });
    assert.equal((await rendered(p, '[v]')).html, '6.5.99');
    assert.deepEqual((await p.project()).engine.status.core, { version: '6.5.99', origin: 'workspace' });
  });
});
