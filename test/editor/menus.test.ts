import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { SITE, THEME } from '../unit/menus/coast';

const FIRST = '[cmwizard branch=current/]';
const OLDER = '[custom_menu_wizard children_of=102]';

describe('the menu wizard in the workbench', function () {
  this.timeout(300_000);
  let workbench, page, panel, folder;
  const item = (label) => panel.getByRole('row', { name: new RegExp(`^${label} is`) });
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const shot = (name) => screenshot(workbench, name);
  const line = async (number) => {
    const lines = page.locator('.editor-instance .view-line');
    const placed = await lines.evaluateAll((all) => all.map((one) => [parseInt(one.style.top), one.textContent]));
    return placed.sort(([a], [b]) => a - b)[number - 1]?.[1].replaceAll('\u00a0', ' ');
  };

  const becomes = (read, expected) => eventually(async () => assert.equal(await read(), expected));
  const written = (expected, number = 1) => becomes(() => line(number), expected);
  const output = (expected) =>
    becomes(async () => (await panel.locator('.output li').allTextContents()).join(' '), expected);

  before(async () => {
    folder = folderWith({ ...SITE, ...THEME, 'part.php': '<?php echo 1;', 'page.html': `${FIRST}\n${OLDER}\n\n` });
    workbench = await openWorkbench(folder, { file: 'page.html', settings: { 'workbench.editor.revealIfOpen': true } });
    page = workbench.page;
  });
  after(() => workbench?.close());

  it('opens from the hover, and says why there is no output', async () => {
    await workbench.open('page.html', 1, 4);
    await (await workbench.hover('No output')).getByText('Open in the wizard').click();
    panel = workbench.panel();
    await panel.getByText('Emptied at the current item stage').first().waitFor();
  });

  it('makes a clicked item current', async () => {
    await item('Sail').click();
    await output('Sail Dinghy Yacht');
    assert.equal(await item('Motor').getAttribute('aria-label'), 'Motor is out: it is outside the branch (branch).');
  });

  it('writes the form into the editor, one undo step for each change', async () => {
    await panel.getByLabel('Depth', { exact: true }).selectOption('1');
    await output('Sail');
    await panel.getByLabel('Title', { exact: true }).fill('Near by');
    await page.keyboard.press('Enter');
    await written('[cmwizard branch=current depth=1 title="Near by"/]');
    await workbench.open('page.html', 1, 4);
    await page.keyboard.press('Control+z');
    await written('[cmwizard branch=current depth=1/]');
    await becomes(() => panel.getByLabel('Title', { exact: true }).inputValue(), '');
  });

  it('follows what is typed in the editor', async () => {
    await workbench.open('page.html', 1, 10);
    await page.keyboard.insertText(' ancestors=1');
    await output('Boats Sail');
  });

  it('steps through the stages', async () => {
    await panel.getByRole('radio', { name: /^Primary filter/ }).click();
    await becomes(() => item('Dinghy').getAttribute('class'), 'row in');
    await page.keyboard.press('ArrowRight');
    await becomes(() => item('Dinghy').getAttribute('class'), 'row out moved');
    await page.keyboard.press('End');
  });

  it('ticks items by mouse and by keyboard', async () => {
    await panel.getByRole('checkbox', { name: 'Exclude Docks' }).click();
    await written('[cmwizard ancestors=1 branch=current depth=1 exclude=107/]');
    await page.keyboard.press('x');
    await written('[cmwizard ancestors=1 branch=current depth=1 exclude=107+/]');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('Enter');
    await output('Boats Motor Tug');
  });

  it('undoes a change from inside the panel', async () => {
    await page.keyboard.press('i');
    await written('[cmwizard ancestors=1 branch=current depth=1 exclude=107+ items=106/]');
    await page.keyboard.press('Control+z');
    await written('[cmwizard ancestors=1 branch=current depth=1 exclude=107+/]');
  });

  it('takes back one change for each Ctrl+Z, and redoes them', async () => {
    const start = '[cmwizard ancestors=1 branch=current depth=1 exclude=107+';
    const title = panel.getByLabel('Title', { exact: true });
    await title.pressSequentially('Near');
    await page.keyboard.press('Tab');
    await written(`${start} title=Near/]`);
    const depth = panel.getByLabel('Depth', { exact: true });
    await depth.focus();
    await depth.selectOption('2');
    await written(`${start.replace('depth=1', 'depth=2')} title=Near/]`);

    await page.keyboard.press('Control+z');
    await becomes(() => depth.inputValue(), '1');
    assert.deepEqual([await line(1), await title.inputValue()], [`${start} title=Near/]`, 'Near']);
    await page.keyboard.press('Control+z');
    await written(`${start}/]`);
    await page.keyboard.press('Control+Shift+z');
    await written(`${start} title=Near/]`);
    await shot('wizard');
    await button('Undo').click();
    await written(`${start}/]`);
  });

  it('keeps a scroll position for each tab', async () => {
    const scrolled = () => panel.getByRole('tabpanel').evaluate(({ scrollTop }) => scrollTop);
    await panel.getByRole('tabpanel').hover();
    await page.mouse.wheel(0, 10_000);
    await becomes(
      () => panel.getByRole('tabpanel').evaluate((box) => box.scrollHeight - box.clientHeight - box.scrollTop < 1),
      true,
    );
    const bottom = await scrolled();
    await panel.getByRole('tab', { name: /Every page/ }).click();
    await becomes(scrolled, 0);
    await panel.getByRole('tab', { name: 'Options' }).click();
    await becomes(scrolled, bottom);
  });

  it('points out the pages where the menu is empty', async () => {
    await panel.getByRole('tab', { name: /Every page/ }).click();
    await panel.getByText('The output is empty on 2 of the menu’s 9 pages.').waitFor();
    await panel.getByRole('option', { name: /^East/ }).click();
    await panel.locator('.output').getByText('Emptied at the exclusions stage').waitFor();
  });

  it('follows the cursor to an older shortcode, and converts it', async () => {
    await workbench.open('page.html', 2, 5);
    await output('Dinghy Yacht');
    await panel.getByRole('button', { name: 'Convert to [cmwizard]' }).click();
    await written('[cmwizard branch=102 start_at=children/]', 2);
    await becomes(() => panel.locator('.shortcode').textContent(), '[cmwizard branch=102 start_at=children/]');
  });

  it('creates a shortcode from a branch of the Menus tree', async () => {
    await workbench.open('page.html', 3);
    const tree = await workbench.viewAlone('Menus');
    const row = (text) => tree.locator('.monaco-list-row', { hasText: text }).first();
    await row(/Main\s*#30/)
      .locator('.monaco-tl-twistie')
      .click();
    await workbench.fromContextMenu(row('Docks'), 'Create Shortcode from This Branch');
    await output('Docks East');
    await panel.getByRole('button', { name: 'Insert at cursor' }).click();
    await written('[cmwizard menu=main branch=107/]', 3);
    await panel.getByRole('button', { name: 'page.html:3' }).waitFor();
  });

  it('goes back to the draft when Insert is undone, in the panel or in the editor', async () => {
    await page.keyboard.press('Control+z');
    await button('Insert at cursor').waitFor();
    await written('', 3);
    await button('Redo').click();
    await button('page.html:3').waitFor();
    await workbench.open('page.html', 3, 4);
    await page.keyboard.press('Control+z');
    await button('Insert at cursor').waitFor();
    await output('Docks East');
  });

  it('still has the draft when it is opened again', async () => {
    const shortcode = () => panel.locator('.shortcode').textContent();
    await panel.getByRole('tab', { name: 'Options' }).click();
    await panel.getByLabel('Depth', { exact: true }).selectOption('1');
    await becomes(shortcode, '[cmwizard menu=main branch=107 depth=1/]');
    await workbench.open('page.html', 2, 5);
    await workbench.command('Open Menu Wizard');
    await button('page.html:2').waitFor();
    await page.locator('.tab', { hasText: 'Menu Wizard' }).click({ button: 'middle' });
    await workbench.open('page.html', 3);
    await workbench.command('Open Menu Wizard');
    await becomes(shortcode, '[cmwizard menu=main branch=107 depth=1/]');
  });

  it('refuses to insert where that would break PHP', async () => {
    await page.locator('.tab', { hasText: 'page.html' }).click();
    await workbench.open('part.php', 1, 7);
    await button('Insert at cursor').click();
    await panel.getByRole('alert').getByText('part.php cannot be changed').waitFor();
    assert.equal(await line(1), '<?php echo 1;');
  });

  it('assigns a menu to a location that has none', async () => {
    const tree = await workbench.viewAlone('Menus');
    const row = tree.locator('.monaco-list-row', { hasText: 'no menu' }).first();
    const location = await row.locator('.label-name').innerText();
    await row.hover();
    await row.getByRole('button', { name: 'Assign Menu' }).click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Main' }).first().waitFor();
    await shot('assign-menu');
    await workbench.answer('Main');
    await tree.locator('.monaco-list-row', { hasText: new RegExp(`${location}\\s*→ Main`) }).waitFor();
    assert.equal(
      JSON.parse(fs.readFileSync(path.join(folder, 'signpost.json'), 'utf8')).menuLocations[location],
      'main',
    );
  });
});
