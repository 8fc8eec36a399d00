import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

const PLUGIN = String.raw`<?php
/** Plugin Name: Ferries */
add_action( 'wp_router_generate_routes', function ( $router ) {
	$router->add_route( 'ferry', [
		'path'           => '^ferries/(\d+)/?$',
		'query_vars'     => [ 'ferry_id' => 1 ],
		'page_callback'  => [ 'GET' => 'ferry_show' ],
		'page_arguments' => [ 'ferry_id' ],
	] );
} );

/** Shows one ferry. */
function ferry_show( $id ) {
	return esc_html( $id );
}
`;

describe('routes and scaffolds in the workbench', function () {
  this.timeout(600_000);
  let folder, workbench;
  const shot = (name) => screenshot(workbench, name);
  const prompt = (text) => workbench.page.locator('.quick-input-widget', { hasText: text }).waitFor();
  const tab = (name) => workbench.page.locator('.tab.active', { hasText: name }).waitFor();
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');

  before(async () => {
    folder = folderWith({ 'ferries.php': PLUGIN });
    workbench = await openWorkbench(folder, { file: 'ferries.php' });
  });
  after(() => workbench?.close());

  it('explains a route and its callback', async () => {
    await workbench.open('ferries.php', 5, 27);
    assert.match(await (await workbench.hover('WP Router route')).innerText(), /Handler \(GET\): ferry_show/);
    await shot('route');
    await workbench.open('ferries.php', 7, 38);
    assert.match(await (await workbench.hover('Shows one ferry')).innerText(), /gets 1 argument/);
  });

  it('refuses a bad pattern, then writes a virtual page that the tester follows', async () => {
    await workbench.setTheme('light');
    await workbench.command('New Virtual Page');
    await prompt('is one segment');
    await workbench.answer('/members/{id}/{id}');
    await prompt('is used twice');
    await shot('refusal');
    await workbench.answer('/members/{id:\\d+}/');
    await tab('members.php');
    assert.match(read('ferries.php'), /require_once __DIR__ \. '\/includes\/members\.php';/);
    await workbench.page.locator('.notification-toast .monaco-button', { hasText: 'Test URL' }).click();
    await workbench.panel().getByText('ferries_members_template').first().waitFor();
    await shot('virtual-page');
  });

  it('writes a shortcode', async () => {
    await workbench.command('New Shortcode');
    await prompt('The tag');
    await workbench.answer('notice');
    await prompt('Its attributes');
    await workbench.answer('type="info" title');
    await workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Wraps content' }).click();
    await tab('notice-shortcode.php');
    assert.match(read('includes/notice-shortcode.php'), /add_shortcode\( 'notice', 'ferries_notice_shortcode' \);/);
    await workbench.view('Routes');
    await shot('shortcode');
  });
});
