import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { CHILD, ORCHARD, PARENT, part } from '../unit/blocks/orchard';

describe('a block theme in the workbench', function () {
  this.timeout(300_000);
  let workbench, page;
  const lens = (text) => page.locator('.codelens-decoration a', { hasText: text });

  before(async () => {
    const template = `${CHILD}/templates/page.html`;
    const folder = folderWith({ ...ORCHARD, [template]: `${ORCHARD[template]}\n${part('sidebar')}\n` });
    workbench = await openWorkbench(folder, { file: template });
    page = workbench.page;
  });
  after(() => workbench?.close());

  it('goes from a template to a URL that uses it, and shows what it is made of', async () => {
    await lens('Used by /about/').click();
    const pieces = workbench.panel().getByRole('region', { name: 'Made of' });
    await pieces.getByText('missing, so nothing is printed').scrollIntoViewIfNeeded();
    await screenshot(workbench, 'templates-made-of');
    await workbench.setTheme('light');
    await screenshot(workbench, 'templates-made-of-light');
    await pieces.getByRole('button', { name: 'header' }).click();
    await page.locator('.tab.active', { hasText: 'header.html' }).waitFor();
  });

  it('shows a navigation in the Menus view and a hover, and previews it', async () => {
    await workbench.command('View: Close All Editors');
    const view = await workbench.viewAlone('Menus');
    await view
      .getByText('Main', { exact: true })
      .locator('xpath=ancestor::*[@role="treeitem"]')
      .locator('.monaco-tl-twistie')
      .click();
    await view.getByText('404 · /old-news/').waitFor();
    await workbench.open(`${CHILD}/parts/header.html`, 1, 12);
    const hover = await workbench.hover('It leads to a 404');
    await screenshot(workbench, 'templates-navigation');
    await hover.getByText('Open preview').click();
    await workbench.panel().frameLocator('iframe').getByText('Team').waitFor({ timeout: 120_000 });
    await page.keyboard.press('Escape');
    await screenshot(workbench, 'templates-navigation-preview');
  });

  it('compares a file with the copy that replaces it', async () => {
    await workbench.command('View: Close All Editors');
    await workbench.setTheme('dark');
    await workbench.open(`${PARENT}/parts/footer.html`);
    await lens('Replaced by a copy').click();
    await eventually(async () => assert.match(await page.locator('.monaco-diff-editor').innerText(), /grove\/credits/));
    await screenshot(workbench, 'templates-compare');
  });

  it('completes in theme.json', async () => {
    await workbench.open(`${CHILD}/theme.json`, 1, 46);
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget').getByText('footer', { exact: true }).waitFor();
  });
});
