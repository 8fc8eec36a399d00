import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { wxr } from '../support/wxr';
import { closeMocks, mockSite } from '../unit/site/rest-mock';

const posts = [
  { id: 10, title: 'About', content: 'Hello' },
  { id: 11, title: 'Team', parent: 10, content: '[galery ids="1"]' },
  { id: 12, title: 'Plans', status: 'draft' },
];

describe('pages in the workbench', function () {
  this.timeout(300_000);
  let folder, workbench, page, tree;
  const read = (name) =>
    fs.existsSync(path.join(folder, name)) ? fs.readFileSync(path.join(folder, name), 'utf8') : '';
  const row = (text) => tree.locator('.monaco-list-row', { hasText: text }).first();
  const editor = (text) => page.locator('.editor-instance .view-lines', { hasText: text });
  const pick = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  const prompt = (text) => page.locator('.quick-input-widget', { hasText: text }).waitFor();
  const until = (holds) => eventually(() => assert.ok(holds(), String(holds)));
  const fromMenu = (label, title) => workbench.fromContextMenu(row(label), title);

  before(async () => {
    folder = folderWith({
      'site.xml': wxr({ posts }),
      'old/other.xml': wxr({ home: 'http://other.test', title: 'Other', posts: [{ id: 1, title: 'Elsewhere' }] }),
      'signpost.json': '// Kept\n{}\n',
      'plugin.php': '<?php\n/* Plugin Name: Pages */\n\n',
    });
    workbench = await openWorkbench(folder, { file: 'plugin.php' });
    page = workbench.page;
    tree = await workbench.viewAlone('Pages');
  });

  after(async () => {
    closeMocks();
    await workbench?.close();
  });

  it("inserts a branch's list, and shows the page's title beside its id", async () => {
    await row(/Plans.*draft/).waitFor();
    await workbench.open('plugin.php', 3);
    await fromMenu('About', 'Insert wp_list_pages');
    await editor(/'child_of'\s=>\s10.?About/).waitFor();
  });

  it("copies a page's path", async () => {
    await fromMenu('About', 'Copy Page Path');
    await workbench.open('plugin.php', 4);
    await page.keyboard.press('Control+V');
    await editor('/about/').waitFor();
  });

  it("offers pages ahead of PHP's own suggestions", async () => {
    await page.keyboard.type('; get_permalink(');
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: /10.*About/ }).waitFor();
    await page.keyboard.press('Escape');
  });

  it('goes to a page by its path, checks its content, and saves it into the export', async () => {
    await workbench.command('Go to Page');
    await prompt('Go to Page');
    await page.keyboard.type('about/te');
    await pick('Team');
    await editor('[galery').waitFor();
    await page.locator('.editor-instance .squiggly-warning').first().waitFor();
    await editor('[galery').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type(' and more');
    const unsaved = page.locator('.tab.active.dirty');
    await unsaved.waitFor();
    await page.keyboard.press('Control+S');
    await until(() => read('site.xml').includes('<![CDATA[[galery ids="1"] and more]]>'));
    // The editor takes any write that comes before its save has ended for its own.
    await unsaved.waitFor({ state: 'detached' });
  });

  it('reloads an open page when its export changes', async () => {
    fs.writeFileSync(path.join(folder, 'site.xml'), read('site.xml').replace('and more', 'from-outside'));
    await editor('from-outside').waitFor();
  });

  it('previews as the page in the editor, until that is stopped', async () => {
    await workbench.command('Preview as This Page');
    await workbench.status().filter({ hasText: 'as /about/team/' }).waitFor();
    await workbench.command('Stop Previewing as a Page');
    await workbench.status().filter({ hasNotText: 'as /' }).waitFor();
  });

  it('switches to the site that the user chooses', async () => {
    await workbench.command('Choose Site Content');
    await pick('other.test');
    await row('Elsewhere').waitFor();
    await until(() => /^\/\/ Kept[^]*old\/other\.xml/.test(read('signpost.json')));
  });

  it('pulls a site with a password that it remembers until told to forget', async () => {
    const site = await mockSite();
    await workbench.command('Pull from a Running Site');
    await prompt('The address of the site');
    await workbench.answer(site.url);
    await pick('With an application password');
    await prompt('Your user name');
    await workbench.answer('ann');
    await prompt('kept in secret storage');
    await workbench.answer('sesame');
    await page.getByRole('button', { name: 'Use This Snapshot' }).click();
    await row('Page 3').waitFor();
    assert.equal(site.requests[0].authorization, `Basic ${btoa('ann:sesame')}`);

    await workbench.command('Pull from a Running Site');
    await prompt('The address of the site');
    await workbench.answer(site.url);
    await pick('Only what is public');
    const snapshot = `127.0.0.1-${site.port}.signpost-site.json`;
    await page.locator('.monaco-dialog-box', { hasText: 'was kept' }).waitFor();
    await screenshot(workbench, 'pull-consent');
    assert.doesNotMatch(read(snapshot), /Drafts/);
    await page.getByRole('button', { name: 'Replace', exact: true }).click();
    await until(() => /Drafts/.test(read(snapshot)));

    await workbench.command('Forget Application Password');
    await pick(site.url);
    await workbench.command('Forget Application Password');
    await page.locator('.notification-toast', { hasText: 'has no application password' }).waitFor();
  });
});
