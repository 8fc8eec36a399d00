import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { folderWith } from '../support/folder';
import { releaseZip, serveWordPressOrg } from '../support/wordpress-org';
import { openWorkbench, screenshot } from '../support/workbench';

const PLUGIN = `<?php /* Plugin Name: Tabs
Requires at least: 6.5.80 */
add_shortcode( 'tabs', function () {
  wp_enqueue_script( 'tabs', plugins_url( 'tabs.js', __FILE__ ), [], false, true );
  return '<nav><a href="#spring">Spring</a> <a href="#autumn">Autumn</a> <a href="' . home_url( '/elsewhere/' ) . '">Elsewhere</a></nav>
    <p id="spring" hidden>Sow peas</p><p id="autumn" hidden>Plant garlic</p><img alt="" src="' . content_url( 'uploads/gone.jpg' ) . '">';
} );`;
const TABS = `
  const show = (id) => document.querySelectorAll('p').forEach((pane) => (pane.hidden = '#' + pane.id !== id));
  for (const tab of document.querySelectorAll('nav a')) {
    if (/Spring|Autumn/.test(tab.text)) tab.onclick = () => (localStorage.setItem('tab', tab.hash), show(tab.hash), false);
  }
  document.body.insertAdjacentHTML('beforeend', eval('"<hr>"'));
  show(localStorage.getItem('tab') ?? '#spring');`;

describe('a preview’s scripts and core, in the workbench', function () {
  this.timeout(300_000);
  let workbench, panel, output, folder, org, remote;
  let [connections, requests] = [0, 0];
  const inFrame = (script) => output.locator('body').evaluate(script);

  before(async () => {
    org = await serveWordPressOrg({ '6.5.90': releaseZip('6.5.90') });
    remote = http
      .createServer((_request, response) => response.end(void requests++))
      .on('connection', () => connections++);
    await once(remote.listen(0, '127.0.0.1'), 'listening');
    folder = folderWith({ 'tabs.php': PLUGIN, 'tabs.js': TABS, 'try.html': '[tabs]' });
    workbench = await openWorkbench(folder, { file: 'try.html' });
    panel = workbench.panel();
    output = panel.frameLocator('iframe');
    await workbench.open('try.html', 1, 3);
    await workbench.command('Open Preview to the Side');
  });
  after(async () => {
    org.close();
    remote.close().closeAllConnections();
    await workbench?.close();
  });

  it('says what it lacks, and runs a tab widget once it is asked to', async () => {
    await panel.getByText('1 image is not in the workspace: gone.jpg.').waitFor();
    await output.getByText('Autumn').click();
    assert.equal(await output.getByText('Plant garlic').isVisible(), false);
    await screenshot(workbench, 'scripts-off');
    await panel.getByLabel('Run the site’s scripts (tabs and sliders may be empty').click();
    await output.getByText('Sow peas').waitFor();
    await output.getByText('Autumn').click();
    await output.getByText('Plant garlic').waitFor();
    await screenshot(workbench, 'scripts-on');
  });

  it('gives scripts no way into the panel or the editor', async () => {
    const reached = await inFrame(`(() => {
      const ways = [() => parent.document, () => top.document, () => acquireVsCodeApi(), () => (top.location = 'about:blank')];
      parent.postMessage({ subjectKey: 'forged', pages: [], failure: 'Forged' }, '*');
      parent.postMessage({ kind: 'blocked', address: 'the last message' }, '*');
      return ways.filter((way) => { try { return way(), true; } catch {} }).map(String);
    })()`);
    assert.deepEqual(reached, []);
    await panel.getByText('the last message').waitFor();
    assert.equal(await panel.getByText('Forged').count(), 0);
  });

  it('follows a link that the scripts leave alone', async () => {
    await output.getByText('Elsewhere').click();
    await panel.getByRole('button', { name: /^Back to/ }).click();
    await output.getByText('Sow peas').waitFor();
  });

  it('gives scripts no network, and says what they asked for', async () => {
    const address = `http://127.0.0.1:${remote.address().port}`;
    const failures = await inFrame(`(async (address) => {
      const add = (name, properties) => document.body.appendChild(Object.assign(document.createElement(name), properties));
      const ending = (target) => new Promise((resolve) => (target.onerror = target.onload = target.onopen = ({ type }) => resolve(type)));
      add('link', { rel: 'preconnect', href: address });
      add('iframe', { src: address });
      add('div', { innerHTML: '<iframe src="' + address + '"></iframe><link rel=preconnect href="' + address + '">' });
      navigator.sendBeacon(address);
      add('form', { action: address }).submit();
      open(address);
      return [
        ...(await Promise.all([
          ending(add('img', { src: address })),
          ending(add('script', { src: address })),
          ending(add('link', { rel: 'stylesheet', href: address })),
          ending(new WebSocket(address.replace('http', 'ws'))),
        ])),
        await fetch(address + '/last', { mode: 'no-cors' }).then(() => 'load', () => 'error'),
      ];
    })('${address}')`);
    assert.deepEqual(failures, Array(5).fill('error'));
    // The panel names only the latest, and the browser reports them in any order.
    await eventually(async () => {
      await inFrame(`fetch('${address}/last').catch(() => undefined)`);
      await panel.getByText(`A script asked for ${address}/last. Previews have no network.`).waitFor({ timeout: 2000 });
    });
    await workbench.setTheme('light');
    await screenshot(workbench, 'scripts-blocked');

    assert.equal(connections, 0);

    await inFrame(`void (location = '${address}')`);
    await panel.getByText(`A script asked for ${address}. Previews`).waitFor();
    await output.getByText('Sow peas').waitFor({ state: 'detached' });
    assert.equal(requests, 0);
  });

  it('downloads the newer WordPress that a plugin asks for, and previews on it', async () => {
    assert.deepEqual(org.requested, []);
    await panel.getByRole('button', { name: 'Download WordPress from wordpress.org' }).click();
    await workbench.page.getByRole('button', { name: 'Use It for Previews' }).click();
    await workbench.status().getByText('WP 6.5.90').waitFor();
    await panel.getByText('asks for WordPress').waitFor({ state: 'detached' });
    await output.getByText('Sow peas').waitFor();
    await screenshot(workbench, 'downloaded');
    assert.equal(JSON.parse(fs.readFileSync(path.join(folder, 'signpost.json'), 'utf8')).wordpress, 'latest');
  });
});
