import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, writeFiles } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const plugin = (body, last = '') =>
  crlf(`<?php
/* Plugin Name: Café */
declare( strict_types = 1 );
namespace Cafe {
	function box() {${body}
	}
	add_shortcode( 'box', 'Cafe\\box' );${last}
	if ( ! is_admin() ) {
		return;
	}
}
`);
const PRINTING = " // The box.\n\t\techo '<p>Thé</p>'; // Prints it.";
const CAPTURING = " // The box.\n\t\tob_start();\n\t\techo '<p>Thé</p>'; // Prints it.\n\t\treturn ob_get_clean();";

describe('a new plugin, its fixes and its scaffolds in the workbench', function () {
  this.timeout(600_000);
  let folder, workbench;
  const shot = (name) => screenshot(workbench, name);
  const shown = (selector, hasText) => workbench.page.locator(selector, { hasText }).first();
  const pick = (label) => shown('.quick-input-list .monaco-list-row', label).click();
  const answer = async (prompt, text) => {
    await shown('.quick-input-widget', prompt).waitFor();
    await workbench.answer(text);
  };
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');

  before(async () => {
    folder = folderWith({ 'notes.txt': '' });
    workbench = await openWorkbench(folder, { file: 'notes.txt', awaitStart: false });
  });
  after(() => workbench?.close());

  it('starts, and gives lenses, when the first sign of WordPress is typed into a new file', async () => {
    await workbench.command('File: New Untitled Text File');
    await shown('.tab.active', 'Untitled').waitFor();
    await workbench.command('Change Language Mode');
    await answer('Auto Detect', 'php');
    await shown('.statusbar-item', /^\s*PHP\s*$/).waitFor();
    await workbench.page.keyboard.insertText("<?php /* Plugin Name: New */ add_shortcode( 'fresh', 'strval' );");
    await shown('.codelens-decoration', '[fresh]').waitFor();
    await shot('unsaved-plugin');
  });

  it('changes only the bytes of a fix', async () => {
    writeFiles(folder, { 'cafe/cafe.php': plugin(PRINTING), 'signpost.json': '{ "plugins": ["cafe"] }' });
    await workbench.command('Signpost: Reindex');
    await workbench.open('cafe/cafe.php', 6, 4);
    await workbench.page.locator('.squiggly-warning').first().waitFor({ state: 'attached' });
    await workbench.command('Quick Fix...');
    await shown('.action-widget .monaco-list-row', 'Capture the output').waitFor();
    await shot('quick-fix');
    await workbench.page.keyboard.press('Enter');
    await shown('.view-line', 'ob_get_clean').waitFor();
    await workbench.page.keyboard.press('Control+s');
    await workbench.page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
    assert.equal(read('cafe/cafe.php'), plugin(CAPTURING));
  });

  it('loads a new shortcode inside the namespace, and before the return', async () => {
    await workbench.setTheme('light');
    await workbench.command('New Shortcode');
    await pick('Café');
    await answer('The tag', 'menu');
    await answer('Its attributes', '');
    await pick('Stands alone');
    await shown('.tab.active', 'menu-shortcode.php').waitFor();
    const loading = "\n\n\trequire_once __DIR__ . '/includes/menu-shortcode.php';";
    assert.equal(read('cafe/cafe.php'), plugin(CAPTURING, loading));
  });

  it('makes a page with :id in a new plugin, which signpost.json then lists', async () => {
    await workbench.command('New Virtual Page');
    await pick('A new plugin');
    await answer('is one segment', '/team/:id');
    await shown('.tab.active', 'team.php').waitFor();
    assert.equal(read('signpost.json'), '{ "plugins": ["cafe", "team"] }');
    await shown('.notification-toast .monaco-button', 'Test URL').click();
    await workbench.panel().getByText('site_team_id').first().waitFor();
    await shot('new-page');
  });
});
