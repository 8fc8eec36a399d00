import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { folderWith, REPOSITORY } from '../support/folder';
import { openWorkbench } from '../support/workbench';

function exampleCopy() {
  const folder = folderWith();
  fs.cpSync(path.join(REPOSITORY, 'examples'), folder, { recursive: true });
  return folder;
}

describe('the extension in the workbench', function () {
  this.timeout(300_000);
  let workbench;
  afterEach(() => workbench?.close());

  it('reads an untrusted site, and previews it once it is trusted', async () => {
    const settings = { 'security.workspace.trust.startupPrompt': 'never' };
    workbench = await openWorkbench(exampleCopy(), { askForTrust: true, settings });
    const { page } = workbench;

    await (await workbench.view('Routes')).getByText('^harvest/').click();
    await page.locator('.tab.active', { hasText: 'mistakes.php' }).waitFor();
    await page.locator('.squiggly-error').first().waitFor();

    await workbench.open('content/welcome.html', 3, 4);
    assert.doesNotMatch(await (await workbench.hover('trust')).textContent(), /Opening Times/);

    await workbench.command('Manage Workspace Trust');
    await page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor({ state: 'detached' });
    await workbench.open('content/welcome.html', 3, 4);
    await workbench.hover('Opening Times');

    await workbench.command('Signpost: Reindex');
    await page.locator('.notification-toast', { hasText: /Signpost indexed \d+ PHP files/ }).waitFor();
  });

  it('stays out of a project that is not WordPress, until it is called', async () => {
    const folder = folderWith({ 'index.php': '<?php echo $items["key"];' });
    workbench = await openWorkbench(folder, { file: 'index.php', awaitStart: false });
    const { page } = workbench;
    await eventually(async () => {
      await workbench.command('Signpost: Show Output');
      assert.match(await page.locator('.output-view').innerText({ timeout: 5000 }), /no\ssign\sof\sWordPress/);
    });
    assert.equal(await workbench.status().count(), 0);
    assert.equal(await page.locator('.activitybar [aria-label^="Signpost"]').count(), 0);

    await workbench.command('Signpost: Reindex');
    await workbench.status().waitFor();
    await (await workbench.view('Routes')).getByText('adds no rewrite rules').waitFor();
    await (await workbench.view('Shortcodes')).getByText('No shortcodes are registered').waitFor();
  });
});
