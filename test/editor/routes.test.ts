import assert from 'node:assert/strict';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { wxr } from '../support/wxr';

const PLUGIN = `<?php
/* Plugin Name: Harbour */
add_action( 'init', function () {
add_rewrite_rule( '^tides/([a-z]+)/?$', 'index.php?port=$matches[1]&depth=1', 'top' );
add_rewrite_rule( '^late/([^/]+)/?$', 'index.php?port=$matches[1]' );
} );
add_filter( 'query_vars', fn( $vars ) => [ ...$vars, 'port' ] );
function harbour_port() { return get_query_var( 'port' ); }
function harbour_the_name_of_the_port_that_this_request_asks_for_or_the_usual_one() { return get_query_var( 'port' ); }
add_action( 'init', fn() => register_post_type( 'boat', [ 'public' => true, 'has_archive' => true ] ) );
add_action( 'template_redirect', function () { if ( isset( $_GET['gate'] ) && crc32( 'shut' ) ) { wp_redirect( '/boat/' ); exit; } } );
`;

describe('the URL tester and the Routes view', function () {
  this.timeout(400_000);
  let workbench, page, panel;
  const region = (name) => panel.getByRole('region', { name, exact: true });
  const shows = (name, text) => region(name).getByText(text).first().waitFor();
  async function type(url) {
    await panel.getByRole('textbox', { name: 'URL' }).click({ clickCount: 3 });
    await page.keyboard.type(url);
  }

  before(async () => {
    const folder = folderWith({
      'plugins/harbour/harbour.php': PLUGIN,
      'themes/quay/style.css': '/* Theme Name: Quay */',
      'themes/quay/index.php': 'index',
      'themes/quay/page.php': 'page',
      'site.xml': wxr({ posts: [{ id: 2, title: 'About' }] }),
    });
    workbench = await openWorkbench(folder, { file: 'plugins/harbour/harbour.php' });
    ({ page } = workbench);
    panel = workbench.panel();
  });
  after(() => workbench?.close());

  it('opens from the palette with a URL for the rule at the cursor, ready for typing', async () => {
    await workbench.open('harbour.php', 4, 24);
    await workbench.command('Signpost: Test URL');
    await shows('Rule', 'added at the top');
    assert.match(await panel.locator('input:focus').inputValue(), /^\/tides\/[a-z]+\/$/);
  });

  it('follows the URL as it is typed, with the capture in one colour throughout', async () => {
    await page.keyboard.type('/tides/oban/');
    await shows('Query vars', /^oban$/);
    const marks = panel.locator('.capture');
    assert.deepEqual(await marks.allTextContents(), ['oban', '([a-z]+)', '$matches[1]', 'oban']);
    const colours = await marks.evaluateAll((all) => all.map((mark) => getComputedStyle(mark).borderBottomColor));
    assert.equal(new Set(colours).size, 1);
    await shows('Query vars', 'Not a public query var');
  });

  it('fits its vars into half of the window, and counts the other rules in words', async () => {
    await screenshot(workbench, 'tester');
    assert.equal(await panel.locator('html').evaluate((root) => root.scrollWidth - root.clientWidth), 0);
    await shows('Rule', /^\d later rules? also match/);
  });

  it('goes to the function that reads a var', async () => {
    await region('Query vars').getByRole('button', { name: 'harbour_port' }).click();
    await page.locator('.statusbar-item', { hasText: 'Ln 8,' }).waitFor();
  });

  it('explains a 404, and follows the code as it is typed', async () => {
    await type('/late/oban/');
    await shows('Result', /comes first and takes the URL/);
    await page.locator('.tab', { hasText: 'harbour.php' }).click();
    await workbench.open('harbour.php', 5, PLUGIN.split('\n')[4].indexOf(' );') + 1);
    await page.keyboard.type(", 'top'");
    await shows('Query vars', /^port$/);
    assert.equal(await region('Result').getByText('404').count(), 0);
  });

  it('shows a refusal, and tries the URL that was probably meant', async () => {
    await type('ftp://example.test/');
    await panel.getByText('WordPress serves no ftp: URLs').waitFor();
    await type('/abuot/');
    await region('Result').getByRole('button', { name: '/about/' }).click();
    await shows('Result', /^The page “About”$/);
    assert.equal(await region('Templates').locator('.chosen code').textContent(), 'page.php');
  });

  it('runs the request from the keyboard, and drops the result when the method changes', async () => {
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await shows('Running it', 'Running agrees with reading');
    await panel.getByRole('combobox', { name: 'Method' }).selectOption('POST');
    await region('Running it').waitFor({ state: 'detached' });
  });

  it('gives no status where code may redirect, and takes the answer from running it', async () => {
    await type('/about/?gate=1');
    await shows('Not worked out', /may redirect to \/boat\//);
    assert.equal(await region('Result').getByText('200').count(), 0);
    await screenshot(workbench, 'doubt');
    await region('Not worked out').getByRole('button', { name: 'Run it to be sure' }).click();
    await shows('Running it', 'Running settles what reading left open');
    await shows('Result', '302');
  });

  it('tests a rule from the Routes view, and shows the matching order', async () => {
    const view = await workbench.viewAlone('Routes');
    const row = view.locator('.monaco-list-row', { hasText: '^tides' });
    await row.hover();
    await row.getByRole('button', { name: 'Test URL' }).click();
    await shows('Rule', '^tides/');
    await view.hover();
    await view.getByRole('button', { name: 'Show Routes in Matching Order' }).click();
    await view.getByText('10. ^tides').waitFor();
  });

  it('has no row of the other order after quick switches, and shows a post type as URLs', async () => {
    const view = await workbench.viewAlone('Routes');
    await view.hover();
    for (const name of ['Group Routes by Plugin', 'Show Routes in Matching Order', 'Group Routes by Plugin'])
      await view.getByRole('button', { name }).click();
    await view
      .locator('.monaco-list-row', { hasText: 'post type' })
      .filter({ hasNotText: /^\d/ })
      .locator('.monaco-tl-twistie')
      .click();
    await view.getByText('/boat/', { exact: true }).waitFor();
    await workbench.setTheme('light');
    await screenshot(workbench, 'routes');
    const labels = await view.locator('.monaco-list-row .label-name').allInnerTexts();
    assert.deepEqual(
      labels.filter((label) => /^\d/.test(label)),
      [],
    );
  });

  it('opens a source link beside itself when no editor is open', async () => {
    await workbench.command('View: Close All Editors');
    await page.getByRole('button', { name: "Don't Save" }).click();
    await page.locator('.tab').first().waitFor({ state: 'detached' });
    await workbench.command('Signpost: Test URL');
    await region('Rule').getByRole('button', { name: 'harbour.php:4' }).click();
    await page.locator('.tab.active', { hasText: 'harbour.php' }).waitFor();
    assert.equal(await page.locator('.tab.active', { hasText: 'URL Tester' }).count(), 1);
  });
});
