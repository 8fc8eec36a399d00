// Takes the pictures in docs/images from the packaged extension in a real workbench.
//
//   npm run screenshots -- [light|dark|contrast] [FOLDER]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { installAndBuild, ROOT, run } from './shell.mjs';

const [theme = 'dark', output = path.join(ROOT, 'docs/images')] = process.argv.slice(2);
const PROFILES = 'wp-content/plugins/garden-profiles/garden-profiles.php';
const NAVIGATION = 'wp-content/plugins/garden-navigation/garden-navigation.php';
const SETTINGS = {
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'window.commandCenter': false,
  'window.title': 'Larkspur Gardens',
  'workbench.layoutControl.enabled': false,
};

/** In order: each starts where the last one ended, with no editor open. */
const SCENES = {
  async hover(workbench) {
    await workbench.view('Pages');
    await workbench.open('content/welcome.html', 3, 4);
    await workbench.hover('Opening Times');
  },
  async sidebar(workbench) {
    await (await workbench.view('Pages')).getByText('Grow', { exact: true }).waitFor();
    await workbench.open(NAVIGATION);
    await workbench.page.locator('.codelens-decoration', { hasText: 'Preview' }).first().waitFor();
  },
  async problems(workbench) {
    await workbench.command('View: Close Primary Side Bar');
    await workbench.open('wp-content/plugins/mistakes.php');
    await workbench.command('Focus on Problems View');
    await workbench.page.locator('.markers-panel').getByText('rewrite/shadowed').waitFor();
  },
  async 'url-tester'(workbench) {
    await workbench.command('View: Toggle Panel Visibility');
    await workbench.open(PROFILES, 10);
    await workbench.page.locator('.codelens-decoration a', { hasText: 'Test URL' }).first().click();
    await workbench.panel().getByRole('textbox').first().fill('/gardeners/editor/diary/');
    await workbench.panel().getByText('diary', { exact: true }).first().waitFor();
  },
  async wizard(workbench) {
    await workbench.open('content/welcome.html', 17, 4);
    await workbench.command('Signpost: Open Menu Wizard');
    await workbench.panel().getByText('Compost').first().waitFor();
  },
  async preview(workbench) {
    await workbench.open('content/welcome.html', 7, 4);
    await workbench.command('Signpost: Open Preview to the Side');
    await workbench.panel().frameLocator('iframe').getByText('Open day').waitFor();
  },
  async changes(workbench) {
    replaceIn(PROFILES, '^gardeners/', '^members/');
    replaceIn(NAVIGATION, "add_shortcode( 'callout'", "add_shortcode( 'notice'");
    const view = await workbench.viewAlone('URL Changes');
    await workbench.widenSideBar(560);
    await view.getByText('[callout]').click();
    await view.getByText('/gardeners/ → /members/').click();
    await view.locator('.monaco-list-row', { hasText: '/gardeners/editor/' }).locator('.monaco-tl-twistie').click();
    await view.getByText('Small Print').waitFor();
    await workbench.page.mouse.move(900, 20);
  },
};

function replaceIn(name, text, replacement) {
  const file = path.join(folder, name);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(text, replacement));
}

installAndBuild();
const { packageExtension } = await import('./package.mjs');
const { openWorkbench } = await import('./workbench/workbench.mjs');
process.env.SIGNPOST_VSIX = await packageExtension();

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'signpost-'));
const folder = path.join(scratch, 'larkspur-gardens');
fs.cpSync(path.join(ROOT, 'examples'), folder, { recursive: true });
const git = (...args) =>
  run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], { cwd: folder });
git('init', '--quiet');
git('add', '--all');
git('commit', '--quiet', '--no-gpg-sign', '--message', 'Start');
fs.mkdirSync(output, { recursive: true });
const workbench = await openWorkbench(folder, { theme, settings: SETTINGS, width: 1280, height: 800 });
try {
  for (const [name, stage] of Object.entries(SCENES)) {
    await stage(workbench);
    // Lets colours, hints and animations settle.
    await workbench.page.waitForTimeout(1500);
    await workbench.screenshot(path.join(output, `${name}.png`));
    await workbench.command('View: Close All Editor Groups');
  }
} finally {
  await workbench.close();
  fs.rmSync(scratch, { recursive: true, force: true });
}
