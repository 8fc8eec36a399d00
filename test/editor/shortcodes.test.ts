import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, REPOSITORY, writeFiles } from '../support/folder';
import { openWorkbench } from '../support/workbench';

describe('shortcodes in the workbench', function () {
  this.timeout(300_000);
  let workbench, page;
  const shot = (name) =>
    process.env.SCREENSHOTS && workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));

  before(async () => {
    const folder = folderWith();
    fs.cpSync(path.join(REPOSITORY, 'examples'), folder, { recursive: true });
    writeFiles(folder, { 'try.html': `\n${'\n'.repeat(16)}[callout title="Open day"]Gates open at nine.[/callout]\n` });
    workbench = await openWorkbench(folder, { file: 'try.html' });
    ({ page } = workbench);
    page.setDefaultTimeout(40_000);
  });
  afterEach(function () {
    return shot(this.currentTest.title.split(' ')[0]);
  });
  after(() => workbench?.close());

  it('lists uses by post, and shows attributes in a hover', async () => {
    const tree = await workbench.view('Shortcodes');
    await tree.getByText('[callout]').first().waitFor();
    await workbench.open('try.html', 18, 4);
    assert.match(await (await workbench.hover('Attribute')).innerText(), /title[^]*Callback/);
  });

  it('completes a tag, then an attribute, then its value', async () => {
    await workbench.open('try.html', 1, 1);
    for (const [typed, offered] of [
      ['[galle', 'gallery'],
      [' orderb', 'orderby'],
      ['', 'menu_order'],
    ]) {
      await page.keyboard.type(typed, { delay: 100 });
      await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: offered }).waitFor();
      await page.keyboard.press('Enter');
    }
    await page.locator('.view-line', { hasText: /^\[gallery\sorderby="menu_order\sID"\]$/ }).waitFor();
  });

  it('opens the uses of a tag from its CodeLens', async () => {
    await workbench.setTheme('light');
    await workbench.open('garden-navigation.php', 21);
    await page.locator('.codelens-decoration a', { hasText: /\[callout\]: \d+ use/ }).click();
    await page.locator('.peekview-widget').getByText('try.html').first().waitFor();
  });
});
