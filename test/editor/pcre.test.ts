import assert from 'node:assert/strict';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

const PLUGIN = String.raw`<?php
/** Plugin Name: Tides */
add_action( 'init', function () {
	add_rewrite_rule(
		'^tides/([a-z-]+)/(\d{4})(?:/page/(\d+))?/?$',
		'index.php?port=$matches[1]&tide_year=$matches[2]&paged=$matches[3]',
		'top'
	);
	add_rewrite_rule( '^late/([^/]+)/?$', 'index.php?port=$matches[1]' );
} );
add_filter( 'query_vars', function ( $vars ) {
	$vars[] = 'port';
	return $vars;
} );
function tides_title() {
	return get_query_var( 'port' );
}
add_action( 'init', fn () => register_post_type( 'harbour', [ 'public' => true, 'has_archive' => 'harbours' ] ) );
`;

describe('rules in the workbench', function () {
  this.timeout(600_000);
  let workbench;
  const shot = (name) => screenshot(workbench, name);

  before(async () => (workbench = await openWorkbench(folderWith({ 'tides.php': PLUGIN }), { file: 'tides.php' })));
  after(() => workbench?.close());

  it('explains a rule, and names its groups', async () => {
    await workbench.open('tides.php', 5, 7);
    const hover = await workbench.hover('Rewrite rule');
    assert.match(await hover.innerText(), /Reached by \/tides\/example\/2024\//);
    await workbench.page.locator('.view-line', { hasText: 'tide_year:' }).waitFor();
    await shot('rule');
  });

  it('tells where a var is filled and read', async () => {
    await workbench.setTheme('light');
    await workbench.open('tides.php', 16, 27);
    assert.match(await (await workbench.hover('Query var')).innerText(), /Read in tides_title/);
    await shot('var');
  });

  it('lists the URLs of a post type', async () => {
    for (const theme of ['dark', 'light']) {
      await workbench.page.keyboard.press('Escape');
      await workbench.setTheme(theme);
      await workbench.open('tides.php', 18, 53);
      assert.match(await (await workbench.hover('Post type')).innerText(), /Archive\s+\/harbours\//);
      await shot(`post-type-${theme}`);
    }
    await workbench.open('tides.php', 4);
  });

  it('opens the URL tester from the lens', async () => {
    await workbench.page.keyboard.press('Escape');
    await workbench.page.locator('.codelens-decoration a', { hasText: 'Test URL' }).first().click();
    await workbench.panel().getByText('tide_year').first().waitFor();
    await shot('rule-tester');
  });
});
