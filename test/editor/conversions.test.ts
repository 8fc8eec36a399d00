import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support/folder';
import { openWorkbench, screenshot } from '../support/workbench';
import { ORCHARD, PLUGIN } from '../unit/blocks/orchard';

const [MAIN, RENDER] = [`${PLUGIN}/press.php`, `${PLUGIN}/price/render.php`];

describe('blocks from PHP in the workbench', function () {
  this.timeout(300_000);
  let workbench, folder;

  before(async () => {
    folder = folderWith({
      ...ORCHARD,
      [RENDER]: '<?php\necho "<p>A ", esc_html( $attributes["size"] ), " basket</p>";\n',
      [MAIN]: `${ORCHARD[MAIN]}
add_shortcode( 'notice', fn ( $atts ) => '<div>' . esc_html( shortcode_atts( array( 'text' => 'Hi' ), $atts )['text'] ) . '</div>' );`,
    });
    workbench = await openWorkbench(folder, { file: RENDER });
  });
  after(() => workbench?.close());

  it('previews a render.php, with the attributes as fields', async () => {
    await workbench.page.locator('.codelens-decoration a', { hasText: 'Preview block' }).click();
    const panel = workbench.panel();
    await panel.frameLocator('iframe').getByText('A small basket').waitFor({ timeout: 180_000 });
    await panel.getByLabel('size').fill('large');
    await panel.frameLocator('iframe').getByText('A large basket').waitFor();
    await screenshot(workbench, 'block-preview');
  });

  it('creates a block from a shortcode, and compares the two', async () => {
    const { page } = workbench;
    await workbench.command('View: Close All Editors');
    await workbench.setTheme('light');
    await workbench.open(MAIN, 8, 19);
    await workbench.command('Signpost: Create a Block from This Shortcode');
    await page.getByPlaceholder('Where should the code go?').waitFor();
    await page.keyboard.press('Enter');
    await page.getByText('Both render the same HTML in 2 cases').first().waitFor({ timeout: 120_000 });
    await page.locator('.monaco-diff-editor').waitFor();
    await screenshot(workbench, 'block-from-shortcode');
    assert.ok(existsSync(path.join(folder, PLUGIN, 'includes/notice-block/block.json')));
  });
});
