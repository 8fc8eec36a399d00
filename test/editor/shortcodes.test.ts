import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, REPOSITORY, writeFiles } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

describe('shortcodes in the workbench', function () {
  this.timeout(300_000);
  let workbench, page;

  before(async () => {
    const folder = folderWith();
    fs.cpSync(path.join(REPOSITORY, 'examples'), folder, { recursive: true });
    writeFiles(folder, {
      'try.html': `\n${'\n'.repeat(16)}[callout title="Open day"]Gates open at nine.[/callout]\n`,
      'tags.html': '<b>Bold</b>\n',
    });
    workbench = await openWorkbench(folder, { file: 'try.html' });
    ({ page } = workbench);
    page.setDefaultTimeout(40_000);
  });
  afterEach(function () {
    return screenshot(workbench, this.currentTest.title.split(' ')[0]);
  });
  after(() => workbench?.close());

  it('lists uses by post, and shows attributes in a hover', async () => {
    const tree = await workbench.viewAlone('Shortcodes');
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

  it('leaves F2 on an HTML tag to the editor', async () => {
    await workbench.open('tags.html', 1, 2);
    // The editor's own HTML support starts in its own time.
    await workbench.hover('The b element');
    await page.keyboard.press('Escape');
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:focus').fill('strong');
    await page.keyboard.press('Enter');
    await page.locator('.view-line', { hasText: '<strong>Bold</strong>' }).waitFor();
  });

  it('starts a new line after a shortcode, and leaves Emmet its own abbreviations', async () => {
    const enterAfter = async (typed, offered) => {
      await page.keyboard.type(typed, { delay: 60 });
      await page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: offered }).waitFor();
      await page.keyboard.press('Enter');
    };
    await workbench.open('tags.html', 2, 1);
    await enterAfter('[branch_pages]', '[branch_pages]');
    await enterAfter('p[lang=en]', 'p[lang=en]');
    await page.locator('.view-line', { hasText: /^<p\slang="en"><\/p>$/ }).waitFor();
    assert.equal(await page.locator('.view-line', { hasText: /^\[branch_pages\]$/ }).count(), 1);
  });

  it('opens the uses of a tag from its CodeLens', async () => {
    await workbench.setTheme('light');
    await workbench.open('garden-navigation.php', 21);
    await page.locator('.codelens-decoration a', { hasText: /\[callout\]: \d+ use/ }).click();
    await page.locator('.peekview-widget').getByText('try.html').first().waitFor();
  });
});
