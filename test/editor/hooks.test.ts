import assert from 'node:assert/strict';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

const PLUGIN = `<?php
/* Plugin Name: Harbour */
class Harbour_Tides {
	public function __construct() {
		add_filter( 'the_content', array( $this, 'append' ), 20 );
		add_action( 'template_redirect', array( $this, 'prepare' ) );
	}
	public function append( $content ) {
		return $content . apply_filters( 'harbour_tide', 'High tide at noon.' );
	}
	public function prepare() {}
}
new Harbour_Tides();
if ( is_admin() ) add_filter( 'the_content', 'trim', 5 );
`;

describe('hooks in the workbench', function () {
  this.timeout(400_000);
  let workbench, page;

  before(async () => {
    const folder = folderWith({ 'plugins/harbour/harbour.php': PLUGIN });
    workbench = await openWorkbench(folder, { file: 'plugins/harbour/harbour.php' });
    ({ page } = workbench);
  });
  after(() => workbench?.close());

  it('has a view, a lens and a hover, in both themes', async () => {
    const view = await workbench.view('Hooks');
    for (const other of ['Pages', 'Menus', 'Shortcodes', 'Routes'])
      await page.locator(`.pane-header h3:text-is("${other}")`).click();
    await view.getByText('the_content').click();
    await view.getByText('Harbour, dormant').waitFor();
    await page.locator('.codelens-decoration', { hasText: 'On the_content (20)' }).waitFor();
    await screenshot(workbench, 'hooks-view-dark');
    for (const theme of ['dark', 'light']) {
      if (theme === 'light') await workbench.setTheme(theme);
      await workbench.open('harbour.php', 5, 20);
      assert.match(await (await workbench.hover('Filters the post content')).innerText(), /Harbour_Tides::append/);
      await screenshot(workbench, `hooks-hover-${theme}`);
    }
  });

  it('copies the code that removes a listener', async () => {
    await (await workbench.hover('How do I remove this?')).getByText('How do I remove this?').click();
    await page.getByText('Copied the code that removes Harbour_Tides::append').first().waitFor();
  });

  it('opens the listeners from a lens', async () => {
    await page.locator('.codelens-decoration a', { hasText: 'On the_content (20)' }).click();
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'Harbour_Tides::append' }).waitFor();
    await screenshot(workbench, 'hooks-list');
    await page.keyboard.press('Escape');
  });

  it('lists the listeners that a URL ran', async () => {
    await workbench.command('Signpost: Test URL');
    const panel = workbench.panel();
    await panel.getByRole('button', { name: 'Run it' }).click();
    await panel.getByRole('button', { name: 'List the listeners that ran' }).click();
    await panel.getByRole('cell', { name: 'Harbour_Tides::prepare' }).waitFor();
    await screenshot(workbench, 'hooks-ran');
  });
});
