import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { launchBrowser } from './browser.mjs';
import { startCodeServer } from './code-server.mjs';

const THEMES = {
  light: 'Default Light Modern',
  dark: 'Default Dark Modern',
  contrast: 'Default High Contrast',
};

/**
 * Opens a folder in a real workbench with a clean profile, for tests and screenshots. The extension is
 * the .vsix that SIGNPOST_VSIX names, or else this checkout as last built.
 */
export async function openWorkbench(
  folder,
  { file, theme = 'dark', settings, askForTrust, awaitStart = true, ...screen } = {},
) {
  const vsix = process.env.SIGNPOST_VSIX;
  const server = await startCodeServer({
    vsix,
    askForTrust,
    settings: { 'workbench.colorTheme': THEMES[theme], 'files.autoSave': 'off', ...settings },
  });
  const { browser, page } = await launchBrowser(screen);
  const workbench = new Workbench(page, async () => {
    await browser.close();
    server.stop();
  });
  try {
    page.setDefaultTimeout(90_000);
    await page.goto(
      server.urlOf(folder, {
        ...(!vsix && { extensionDevelopmentPath: ROOT }),
        ...(file && { openFile: path.join(folder, file) }),
      }),
    );
    await page.waitForSelector('.monaco-workbench .part.editor');
    await (awaitStart ? workbench.status().waitFor() : workbench.extensionsKnown());
    return workbench;
  } catch (error) {
    await workbench.close();
    throw error;
  }
}

/** Does what a user does, by keys and clicks. `page` is Playwright's. */
class Workbench {
  constructor(page, close) {
    this.page = page;
    this.close = close;
  }

  /** Signpost's status bar item. */
  status() {
    return this.page.locator('.statusbar-item', { hasText: /^\s*Signpost( ·|\s*$)/ }).last();
  }

  /** Until then the workbench knows none of their commands or languages. */
  async extensionsKnown() {
    await this.quickOpen('>Signpost: Reindex', 'Signpost: Reindex', 'waitFor');
    await this.page.keyboard.press('Escape');
  }

  /** Runs a palette command by its title. */
  async command(title) {
    await this.quickOpen(`>${title}`, title);
  }

  /** Opens a file by its path in the folder, at a line and column from 1. */
  async open(file, line = 1, column = 1) {
    await this.quickOpen(`${file}:${line}:${column}`, path.basename(file));
    await this.page
      .locator('.tab.active', { hasText: path.basename(file) })
      .first()
      .waitFor();
    await this.page.waitForFunction(() => globalThis.document.activeElement?.closest('.editor-instance'));
  }

  /** Types into the open input box or picker, and accepts. */
  async answer(text) {
    await this.page.locator('.quick-input-widget input:visible').first().fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Right-clicks a locator, and chooses an item. */
  async fromContextMenu(target, title) {
    await target.click({ button: 'right' });
    await this.page.locator('.monaco-menu .action-item', { hasText: title }).first().hover();
    await this.page.locator('.monaco-menu .action-item.focused', { hasText: title }).waitFor();
    // A menu ignores clicks for a moment after it opens, but not keys.
    await this.page.keyboard.press('Enter');
  }

  /** Shows the hover at the cursor, again until it holds `text`, and gives its locator. */
  async hover(text) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text }).first();
    for (let attempt = 1; ; attempt++) {
      await this.page.keyboard.press('Escape');
      await this.command('Show or Focus Hover');
      try {
        await hover.waitFor({ timeout: 2500 });
        return hover;
      } catch (error) {
        if (attempt === 30) throw error;
      }
    }
  }

  /** Opens the sidebar, and gives the pane with this title. */
  async view(title) {
    await this.command(`Focus on ${title} View`);
    const pane = this.page.locator('.pane', { has: this.page.locator(`.pane-header h3:text-is("${title}")`) });
    await pane.waitFor();
    return pane;
  }

  /** The same, with the sidebar's other panes collapsed. */
  async viewAlone(title) {
    const pane = await this.view(title);
    const others = this.page.locator(`.sidebar .pane-header.expanded h3:not(:text-is("${title}"))`);
    for (let left = await others.count(); left > 0; left--) await others.first().click();
    return pane;
  }

  async widenSideBar(width) {
    const box = await this.page.locator('.part.sidebar').boundingBox();
    const y = box.y + box.height / 2;
    await this.page.mouse.move(box.x + box.width, y);
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + width, y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** The content of the panel that was opened last. */
  panel() {
    return this.page.frameLocator('iframe.webview >> nth=-1').frameLocator('#active-frame');
  }

  async setTheme(theme) {
    await this.command('Preferences: Color Theme');
    const label = THEMES[theme].replace('Default High', 'Dark High').replace('Default ', '');
    await this.page.locator('.quick-input-widget input[placeholder^="Select Color Theme"]').fill(label);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
    await this.page.waitForSelector(
      `.monaco-workbench.${{ light: 'vs', dark: 'vs-dark', contrast: 'hc-black' }[theme]}`,
    );
  }

  screenshot(file) {
    return this.page.screenshot({ path: file });
  }

  async quickOpen(query, label, action = 'click') {
    const input = this.page.locator('.quick-input-widget input:visible').first();
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first();
    // A key pressed while a webview is taking the focus is lost.
    for (let attempt = 1; ; attempt++) {
      try {
        await this.page.keyboard.press('F1');
        await input.fill(query, { timeout: 4000 });
        await row[action]({ timeout: 8000 });
        return;
      } catch (error) {
        if (attempt === 8) throw error;
        // A palette that opened before the extension was loaded never gets its commands.
        await this.page.keyboard.press('Escape');
      }
    }
  }
}
