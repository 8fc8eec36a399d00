import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { REPOSITORY, folderWith, writeFiles } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { wxr } from '../support/wxr';

const PLUGIN = (remote) => `<?php /* Plugin Name: Probe */
add_shortcode( 'who', fn() => 'Seen by ' . ( is_user_logged_in() ? 'an editor' : 'a visitor' ) );
add_shortcode( 'faulty', fn() => 'Faulty' . $missing );
add_shortcode( 'shy', function () { trigger_error( 'Too old', E_USER_DEPRECATED ); return '<style>.shy { display: none }</style><p class="shy">Hidden away</p>'; } );
add_shortcode( 'active', fn() => '<p id="text">Untouched</p><script>text.textContent = "Ran"; fetch("${remote}/script")</script>
  <img src="x" onerror="text.textContent = 1"><img src="${remote}/image.png"><link rel="stylesheet" href="${remote}/sheet.css">
  <link rel="prefetch" href="${remote}/prefetch"><iframe src="${remote}/frame"></iframe><a href="${remote}/link">Away</a>
  <meta http-equiv="refresh" content="0; url=${remote}/refresh"><style>p { background: url(${remote}/back.png) }</style>' );
`;
const PAGE =
  '[callout title="Open day"]Gates open at nine.[/callout]\n[who]\n[branch_pages]\n[faulty]\n[active]\n[shy]\n';

describe('the preview panel in the workbench', function () {
  this.timeout(300_000);
  let workbench, page, panel, output, remote, folder;
  const requested = [];
  const shows = (text) => output.getByText(text).first().waitFor();
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const shot = (name) => screenshot(workbench, name);
  const clickLine = (text) =>
    page
      .locator('.view-line', { hasText: text })
      .first()
      .click({ position: { x: 20, y: 8 } });

  before(async () => {
    remote = http.createServer((request, response) => response.end(void requested.push(request.url)));
    await once(remote.listen(0, '127.0.0.1'), 'listening');
    folder = folderWith();
    fs.cpSync(path.join(REPOSITORY, 'examples'), folder, { recursive: true });
    writeFiles(folder, {
      'try.html': PAGE,
      'wp-content/mu-plugins/probe.php': PLUGIN(`http://127.0.0.1:${remote.address().port}`),
    });
    workbench = await openWorkbench(folder, { file: 'try.html' });
    ({ page } = workbench);
    panel = workbench.panel();
    output = panel.frameLocator('iframe');
  });
  after(async () => {
    remote.close().closeAllConnections();
    await workbench?.close();
  });

  it("opens from a hover's link, with the stylesheet that the callback enqueued", async () => {
    await workbench.status().getByText('WP 6').waitFor();
    await workbench.open('try.html', 1, 4);
    const hover = await workbench.hover('Run in WordPress');
    await shot('hover');
    await hover.getByText('Open preview').click();
    await shows('Gates open at nine.');
    assert.equal(
      await output.locator('.callout').evaluate((box) => globalThis.getComputedStyle(box).borderLeftWidth),
      '4px',
    );
    assert.match(await workbench.status().textContent(), /WP 6\.5\.5 \(bundled\)/);
  });

  it('takes attributes, and shows the HTML', async () => {
    await panel.getByLabel('tone').pressSequentially('warning');
    await output.locator('.callout-warning').waitFor();
    await shot('attributes');
    await button('HTML').click();
    assert.match(await panel.locator('pre').textContent(), /^<aside class="callout callout-warning">/);
    await button('Rendered').click();
    await button('Reset').click();
    await output.locator('.callout-note').waitFor();
  });

  it('follows the cursor, and switches between a visitor and an editor', async () => {
    await clickLine('[who]');
    await shows('Seen by a visitor');
    await button('Editor').click();
    await shows('Seen by an editor');
    await button('Visitor').click();
    await shows('Seen by a visitor');
  });

  it('changes the current page from the picker and from a link', async () => {
    await clickLine('[branch_pages]');
    await panel.getByRole('heading', { name: '[branch_pages]' }).waitFor();
    await panel.getByLabel('Current page').selectOption('https://larkspur.example/grow/compost/');
    await output.locator('.current_page_item', { hasText: 'Compost' }).waitFor();
    await output.getByText('Raised Beds').click();
    await output.locator('.current_page_item', { hasText: 'Raised Beds' }).waitFor();
    assert.equal(await panel.getByLabel('Current URL').inputValue(), '/grow/plots/raised-beds/');
  });

  it('shares a picked page with the hovers, and leads back from it', async () => {
    await workbench.status().getByText('as /grow/plots/raised-beds/').waitFor();
    await shot('picked');
    await button('Back to Home').click();
    await button('Back to Home').waitFor({ state: 'detached' });
    assert.equal(await panel.getByLabel('Current URL').inputValue(), '/');
  });

  it('switches off stylesheets that hide the output, and folds deprecation notices', async () => {
    await clickLine('[shy]');
    await button('Show it without them').waitFor();
    await panel.getByText('Deprecation notices (1)').waitFor();
    assert.equal(await panel.getByText('Too old').isVisible(), false);
    await button('Show it without them').click();
    await shows('Hidden away');
    await panel.getByLabel('Use the site’s stylesheets').check();
    await output.getByText('Hidden away').waitFor({ state: 'hidden' });
  });

  it('runs no script, and fetches nothing until it is asked to', async () => {
    await clickLine('[active]');
    await output.getByText('Away').click();
    // A page is complete only when its scripts have run, and its images, sheets and frames have come or failed.
    await eventually(async () =>
      assert.equal(await output.locator('html').evaluate((root) => root.ownerDocument.readyState), 'complete'),
    );
    assert.equal(await output.locator('#text').textContent(), 'Untouched');
    assert.deepEqual(requested, []);

    await panel.getByLabel('Load remote images and styles').check();
    await eventually(() => assert.deepEqual([...new Set(requested)].sort(), ['/back.png', '/image.png', '/sheet.css']));
  });

  it('links a warning to its line, and follows the unsaved fix', async () => {
    await clickLine('[faulty]');
    await button('probe.php:3').waitFor();
    await shot('warning');
    await button('probe.php:3').click();
    await page.locator('.tab.active', { hasText: 'probe.php' }).waitFor();
    await clickLine("'faulty'");
    for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Control+Shift+ArrowLeft'])
      await page.keyboard.press(key);
    await page.keyboard.insertText('_SERVER["REQUEST_METHOD"]');
    await shows('FaultyGET');
    assert.equal(await button('probe.php:3').count(), 0);
  });

  it('previews a menu through a walker from its CodeLens', async () => {
    await workbench.open('wp-content/themes/trellis/inc/class-trellis-description-walker.php');
    await page.locator('.codelens-decoration a', { hasText: 'Preview menu' }).click();
    await output.locator('.menu-item', { hasText: 'Visit' }).first().waitFor();
    await workbench.setTheme('light');
    await shot('walker');
    await panel.getByLabel('Menu').selectOption('location footer');
    await output.locator('.menu-small-print-container').waitFor();
  });

  it('serves a whole page, and follows its redirect', async () => {
    await workbench.command('Preview Page');
    await page.locator('.quick-input-widget', { hasText: 'A path or a URL' }).waitFor();
    await workbench.answer('/visit');
    await button('https://larkspur.example/visit/').click();
    await button('wp-content/themes/trellis/page.php').waitFor();
    await output.getByRole('heading', { name: 'Visit' }).first().waitFor();
    await shot('page');
  });

  it('previews a page from its tab, and keeps the whole page while it is edited', async () => {
    // The pages of the example's dump are read-only.
    writeFiles(folder, {
      'site.xml': wxr({ posts: [{ id: 2, title: 'Worms', content: 'Wriggling' }] }),
      'signpost.json': { content: ['site.xml'], theme: 'trellis' },
    });
    await (await workbench.view('Pages')).getByText('Worms', { exact: true }).waitFor();
    await workbench.open('try.html');
    await workbench.command('Signpost: Go to Page');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Worms' }).first().click();
    await page.locator('.editor-actions').getByRole('button', { name: 'Preview Page' }).click();
    await panel.getByRole('heading', { name: 'GET /worms/' }).waitFor();
    await clickLine('Wriggling');
    await page.keyboard.press('Home');
    await page.keyboard.type('Freshly typed ');
    await shows('Freshly typed');
    await button('wp-content/themes/trellis/page.php').waitFor();
    await shot('unsaved-page');
  });

  it('opens on a shortcode’s callback', async () => {
    await workbench.open('probe.php', 2, 50);
    await workbench.command('Open Preview to the Side');
    await shows('Seen by a visitor');
  });

  it('asks for a shortcode when the cursor is on none', async () => {
    await workbench.open('probe.php');
    await workbench.command('Preview Shortcode');
    await page.locator('.quick-input-title', { hasText: 'Preview Shortcode' }).waitFor();
    await workbench.answer('[page_link path="grow/plots" text="Rent a plot"]');
    await shows('Rent a plot');
  });
});
