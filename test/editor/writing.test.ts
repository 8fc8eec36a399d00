import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { encode } from 'iconv-lite';
import { assertOnDisk, latin1 } from '../support/bytes';
import { serialize } from '../support/dump';
import { eventually } from '../support/eventually';
import { folderWith, writeFiles } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { wxr } from '../support/wxr';

const code = (words, tag) => `<?php // ${words}\necho do_shortcode( '${words} [${tag}]' ); // ok\n`;

/** The workspace, as the tests change it. */
const filesOf = ({ tag, about, team, blank, typo, fixed }) => ({
  'plug/plug.php': latin1(`<?php\n/* Plugin Name: Plug\nAuthor: Jürgen Müller */\nrequire __DIR__ . '/reg.php';\n`),
  'plug/reg.php': `<?php\nadd_shortcode( '${tag}', 'trim' );\n`,
  'plug/plain.php': code('é', tag),
  'plug/latin.php': latin1(code('Grüße', tag)),
  'plug/gbk.php': encode(code('中文测试', tag), 'gbk'),
  'plug/sjis.php': encode(code('日本語', tag), 'shift_jis'),
  'plug/wide.php': encode(code('é', tag), 'utf-16le'),
  'plug/ends.php': `${code('é', tag)}// a\r\n// b\n`,
  'plug/spaces.php': `${code('é', tag)}$a = 'b  \n';`,
  'typo.html': latin1(`[${fixed ? 'gallery' : typo} ids="1"] Grüße\n`),
  'site.xml': latin1(
    wxr({
      posts: [
        { id: 1, title: 'About', content: about },
        { id: 2, title: 'Team', content: `[${tag}]${team}`, excerpt: `[${tag}]` },
        { id: 3, title: 'Other', content: 'Café  \r\nï¿½', meta: { a: serialize([`b  \r\n[${tag}]`]), b: 'c[box]' } },
        { id: 4, title: 'Blank', content: blank },
      ],
    }).replace('<content:encoded><![CDATA[]]></content:encoded>', '<content:encoded/>'),
  ),
});

describe('writing in the workbench', function () {
  this.timeout(400_000);
  const state = { tag: 'box', about: 'Hello', team: '', blank: '', typo: 'galery', fixed: false };
  let folder, workbench, page;
  const editor = (text) => page.locator('.editor-instance .view-lines', { hasText: text });
  const toast = (text) => page.locator('.notification-toast', { hasText: text }).first();
  const unsaved = () => page.locator('.tab.active.dirty');

  /** Every byte of every file is as the changes so far make it. */
  function onDisk(changes = {}) {
    const files = filesOf(Object.assign(state, changes));
    return eventually(() => assertOnDisk(folder, files));
  }

  async function typeInPage(title, text) {
    await workbench.command('Go to Page');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click();
    await page.locator('.tab.active', { hasText: `${title.toLowerCase()}.html` }).waitFor();
    await page.locator('.editor-instance .view-lines').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText(text);
    await unsaved().waitFor();
  }

  async function save() {
    await page.keyboard.press('Control+S');
    await unsaved().waitFor({ state: 'detached' });
  }

  async function rename(file, line, column, name, key = 'Enter') {
    await workbench.command('Notifications: Clear All');
    await workbench.open(file, line, column);
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:visible').fill(name);
    await page.keyboard.press(key);
  }

  before(async () => {
    folder = folderWith(filesOf(state));
    const settings = { 'files.trimTrailingWhitespace': true, '[php]': { 'files.insertFinalNewline': true } };
    workbench = await openWorkbench(folder, { file: 'plug/reg.php', theme: 'light', settings });
    page = workbench.page;
  });

  after(() => workbench?.close());

  it('writes nothing for a rename that is only previewed', async () => {
    await rename('plug/reg.php', 2, 18, 'side_panel', 'Control+Enter');
    await page.locator('.bulk-edit-panel .monaco-list-row', { hasText: 'Changes to' }).first().waitFor();
    await screenshot(workbench, 'rename-preview');
    await page.locator('.bulk-edit-panel').getByRole('button', { name: 'Discard' }).click();
    await onDisk();
  });

  it('renames in closed files of any encoding, and says what is left', async () => {
    await rename('plug/reg.php', 2, 18, 'side_panel');
    await onDisk({ tag: 'side_panel' });
    await toast('The old name is left in the meta b of "Other" (#3)')
      .getByRole('button', { name: 'List Them' })
      .click();
    const place = page.locator('.quick-input-list .monaco-list-row', { hasText: 'not read as a shortcode' });
    await place.waitFor();
    await screenshot(workbench, 'rename-leftovers');
    await page.keyboard.press('Escape');
  });

  it('undoes all of that with Ctrl+Z', async () => {
    await workbench.open('plug/reg.php');
    await page.keyboard.press('Control+Z');
    await editor("'box'").waitFor();
    // A closed file that the undo has changed gets its tab a moment later, and only then can be saved.
    await page.locator('.tab.dirty', { hasText: 'plain.php' }).waitFor();
    await workbench.command('File: Save All');
    await onDisk({ tag: 'box' });
  });

  it('renames from a file that the editor misreads, and offers to undo it', async () => {
    await rename('plug/latin.php', 2, 29, 'card');
    await onDisk({ tag: 'card' });
    await editor('[card]').waitFor();
    await toast('directly').getByRole('button', { name: 'Undo' }).click();
    await onDisk({ tag: 'box' });
    await editor('[box]').waitFor();
  });

  it('applies a quick fix to such a file', async () => {
    await workbench.open('typo.html', 1, 4);
    await page.locator('.editor-instance .squiggly-warning').first().waitFor();
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'gallery' }).waitFor();
    await page.keyboard.press('Enter');
    await onDisk({ fixed: true });
  });

  it('saves a page, and one that was an empty tag, and no other', async () => {
    await typeInPage('About', ' there');
    await save();
    await onDisk({ about: 'Hello there' });
    await typeInPage('Blank', 'Filled');
    await save();
    await onDisk({ blank: 'Filled' });
  });

  it('renames in a page with unsaved edits, which then saves', async () => {
    await typeInPage('Team', ' and [box /]');
    await rename('plug/reg.php', 2, 18, 'side_panel');
    await onDisk({ tag: 'side_panel' });
    await page.locator('.tab.dirty', { hasText: 'team.html' }).click();
    await editor(/\[side_panel\]\sand\s\[side_panel\s\/\]/).click();
    await save();
    await onDisk({ team: ' and [side_panel /]' });
  });

  it('keeps a page unsaved while its export has an unsaved edit, and saves twice once it has none', async () => {
    await workbench.open('site.xml');
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText('<!-- typed -->');
    await unsaved().waitFor();
    await typeInPage('About', '!');
    await page.keyboard.press('Control+S');
    await toast(/site\.xml cannot be changed: it has unsaved changes/).waitFor();
    assert.equal(await unsaved().count(), 1);
    await onDisk();

    await workbench.open('site.xml');
    await workbench.command('File: Revert File');
    await unsaved().waitFor({ state: 'detached' });
    for (const about of ['Hello there!?', 'Hello there!??']) {
      await typeInPage('About', '?');
      await save();
      await onDisk({ about });
    }
  });

  it("saves a page's letters whatever encoding the editor is set to", async () => {
    await workbench.command('View: Close All Editors');
    writeFiles(folder, { '.vscode/settings.json': { 'files.encoding': 'windows1252' } });
    await workbench.open('plug/latin.php');
    await editor('Grüße').waitFor();
    await typeInPage('About', 'é');
    await save();
    await onDisk({ about: 'Hello there!??Ã©' });
  });

  it("adds a new shortcode's require to a Latin-1 file, and nothing else", async () => {
    writeFiles(folder, { '.vscode/settings.json': {} });
    await workbench.open('plug/reg.php');
    await workbench.command('New Shortcode');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Plug' }).first().click();
    await page.locator('.quick-input-widget', { hasText: 'The tag' }).waitFor();
    await workbench.answer('notice');
    await page.locator('.quick-input-widget', { hasText: 'Its attributes' }).waitFor();
    await workbench.answer('');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Stands alone' }).click();
    await page.locator('.tab.active', { hasText: 'notice' }).waitFor();
    const written = fs.readFileSync(path.join(folder, 'plug/plug.php'), 'latin1');
    const [line] = /\n?require_once .*notice.*\n/.exec(written);
    const original = filesOf(state)['plug/plug.php'].toString('latin1');
    assert.ok(
      [line, line.trimStart()].some((added) => written.replace(added, '') === original),
      written,
    );
  });
});
