import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { engineAssets } from '../../support/engine-assets';
import { folderWith } from '../../support/folder';
import { openProject } from '../../support/project';
import { plugin, rendered } from './support';

const ENDLESS = 'while ( true );';

describe('an engine that takes long', () => {
  it('names the plugin that it is at, stops when that is cancelled, and starts again when asked', async () => {
    const p = await openProject(
      {
        'plugins/a.php': plugin('Quick', "add_shortcode( 'a', fn() => 'fine' );"),
        'plugins/b.php': plugin('Slow Shop', `register_activation_hook( __FILE__, function () { ${ENDLESS} } );`),
      },
      { trusted: true, capabilities: { window: { workDoneProgress: true } } },
    );
    const named = new Promise((resolve) => {
      p.connection.onRequest('window/workDoneProgress/create', ({ token }) => {
        p.connection.onProgress(undefined, token, ({ message }) => {
          if (message === 'Activating plugins: Slow Shop') resolve(token);
        });
        return null;
      });
    });
    const waiting = rendered(p, '[a]');
    await p.connection.sendNotification('window/workDoneProgress/cancel', { token: await named });
    assert.match((await waiting).problems[0], /was stopped/);
    assert.equal((await p.project()).engine.status.state, 'stopped');

    p.edit('plugins/b.php', plugin('Slow Shop', ''));
    assert.deepEqual(await rendered(p, '[a]'), { html: 'fine', problems: [] });
  });

  it('ends with a server that is killed while PHP runs', async () => {
    const server = spawn(process.execPath, ['-e', SERVER, engineAssets(), folderWith()], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    await once(server.stdout, 'data');
    server.kill('SIGKILL');
    // The engine shares this pipe, so it closes only when both are gone. PHP's own limit is far beyond the test's.
    await once(server.stdout.resume(), 'close');
    assert.equal(server.stdout.readableEnded, true);
  });
});

const SERVER = `
  const [assets, cacheFolder] = process.argv.slice(1);
  const options = { assets, cacheFolder, limits: { jobSeconds: 900, loadSeconds: 900 } };
  const child = require('node:child_process').fork(assets + '/child.js', [JSON.stringify(options)], { execArgv: [] });
  child.on('message', ({ doing }) => doing === 'Running the code' && console.log(doing));
  child.send({
    kind: 'job',
    job: { kind: 'evaluate', visit: { url: 'http://localhost/' }, input: { code: '${ENDLESS}' } },
    blueprint: { mounts: [], links: {}, texts: {}, diskVersion: 0, parts: [], menuLocations: {} },
    content: { tables: {}, options: {}, home: 'http://localhost', warnings: [], users: {} },
  });`;
