import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

describe('dead uses and ignored findings in the workbench', function () {
  this.timeout(300_000);
  let workbench, page;

  before(async () => {
    const folder = folderWith({
      'nested.html': '[plain]In [year][/plain]\n',
      'plain.php': `<?php
/* Plugin Name: Plain */
add_shortcode( 'year', fn () => '2026' );
add_shortcode( 'plain', function ( $atts, $content ) {
	return '<b class="' . $atts['class'] . '">' . $content . '</b>';
} );
`,
    });
    workbench = await openWorkbench(folder, { file: 'plain.php' });
    ({ page } = workbench);
    page.setDefaultTimeout(40_000);
  });
  after(() => workbench?.close());

  it('leads from the Shortcodes view to a use that stays text', async () => {
    const tree = await workbench.viewAlone('Shortcodes');
    // The other views leave this one too little room.
    const others = page.locator('.sidebar .pane-header.expanded').filter({ hasNotText: 'Shortcodes' });
    while ((await others.count()) > 0) await others.first().locator('.twisty-container').click();
    await tree.getByText('Not expanded').click();
    await tree.locator('.monaco-list-row', { has: page.locator('.codicon-bracket-error') }).click();
    await tree.getByText('nested.html').waitFor();
    await screenshot(workbench, 'not-expanded');
  });

  it('ignores a finding on its line', async () => {
    await workbench.setTheme('light');
    await workbench.open('plain.php', 5, 28);
    await page.locator('.squiggly-warning').first().waitFor({ state: 'attached' });
    await workbench.command('Quick Fix...');
    await page.locator('.action-widget .monaco-list-row', { hasText: 'Ignore shortcode/unescaped' }).waitFor();
    await screenshot(workbench, 'ignore');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.locator('.view-line', { hasText: /\/\/\ssignpost-ignore\sshortcode\/unescaped/ }).waitFor();
    await page.locator('.squiggly-warning').first().waitFor({ state: 'detached' });
  });
});
