import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { dump } from '../support/dump';
import { folderWith, REPOSITORY } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

describe('a dump in the workbench', function () {
  this.timeout(300_000);
  let folder, workbench, page;
  const item = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();

  before(async () => {
    folder = folderWith({
      'fresh.txt': dump({ options: { blogname: 'Fresh', stylesheet: 'gone', active_plugins: ['shop/shop.php'] } }),
      'wp-cli.yml': '',
    });
    fs.cpSync(path.join(REPOSITORY, 'examples'), folder, { recursive: true });
    workbench = await openWorkbench(folder, { file: 'content/welcome.html' });
    page = workbench.page;
  });
  after(() => workbench?.close());

  it('is summed up from the status bar, where a picker writes signpost.json', async () => {
    await workbench.status().click();
    await item('Larkspur Gardens: dump').waitFor();
    await screenshot(workbench, 'summary-dark');
    await item('Permalinks: /%postname%/').click();
    await item('Numeric').click();
    await page.locator('.explorer-item', { hasText: 'signpost.json' }).waitFor();
    await workbench.status().click();
    await item('Permalinks: /archives/%post_id%').waitFor();
    await page.keyboard.press('Escape');
    assert.match(fs.readFileSync(path.join(folder, 'signpost.json'), 'utf8'), /archives/);
  });

  it('shows a command before its first use', async () => {
    await workbench.command('Get or Refresh the Database');
    await item('WP-CLI').click();
    await page.locator('.monaco-dialog-box', { hasText: 'wp db export -' }).waitFor();
    await page.getByRole('button', { name: 'Cancel' }).click();
  });

  it("becomes the site when the user's own command prints it", async () => {
    await workbench.command('Get or Refresh the Database');
    await item('Run Another Command').click();
    await page.locator('.quick-input-widget', { hasText: 'prints a SQL dump' }).waitFor();
    await workbench.answer('cat fresh.txt');
    await page.locator('.notification-toast', { hasText: 'Got the database of' }).waitFor();
    if (process.env.SCREENSHOTS) await workbench.setTheme('light');
    await workbench.status().click();
    await item('Fresh: dump').waitFor();
    await screenshot(workbench, 'summary-light');
  });
});
