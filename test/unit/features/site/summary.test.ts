import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';

const CODE = {
  'wp-content/plugins/one/one.php': '<?php /* Plugin Name: One */',
  'wp-content/plugins/two/two.php': '<?php /* Plugin Name: Two */',
  'wp-content/themes/light/style.css': '/* Theme Name: Light */',
  'wp-content/themes/dark/style.css': '/* Theme Name: Dark */',
};
const SQL = dump({
  options: { stylesheet: 'dark', template: 'dark', active_plugins: ['two/two.php', 'gone/gone.php'] },
});

async function linesOf(project) {
  const { theme, plugins, permalinks } = await project.request('signpost/siteSummary');
  return [theme, plugins, permalinks].map(({ basis, text }) => `${basis}: ${text}`);
}

async function change(project, part, value) {
  const { uri, edits } = await project.request('signpost/changeSetup', { part, value });
  return project.applyEdit({ changes: { [uri]: edits } })['signpost.json'];
}

describe('the Site summary', () => {
  it('marks what is guessed, and warns of a stand-in theme', async () => {
    const project = await openProject(CODE);
    assert.deepEqual(await linesOf(project), ['guess: A plain stand-in', 'guess: 2 active', 'guess: /%postname%/']);
    assert.match((await project.request('signpost/siteSummary')).theme.warning, /stand/);
  });

  it('takes the set-up and its age from a dump, and names the plugins that the workspace lacks', async () => {
    const project = await openProject({ ...CODE, 'site.sql': SQL });
    assert.deepEqual(await linesOf(project), ['site: Dark', 'site: 2 active, 1 inactive', 'site: /%postname%/']);
    const { content, plugins } = await project.request('signpost/siteSummary');
    assert.match(content.text, /^Example: dump of https:\/\/example\.test, .* old$/);
    assert.deepEqual([content.date, plugins.absent], ['2025-03-04T10:20:30.000Z', ['gone/gone.php']]);
  });

  it('writes choices that win over the dump, and takes them out again to the byte', async () => {
    const config = '// Ours\r\n{\r\n\t"version": 1\r\n}\r\n';
    const project = await openProject({ ...CODE, 'site.sql': SQL, 'signpost.json': config });
    await change(project, 'theme', 'light');
    await change(project, 'plugins', ['one/one.php']);
    await change(project, 'permalinks', '');
    assert.deepEqual(await linesOf(project), ['config: Light', 'config: 2 active, 1 inactive', 'config: Plain']);
    await change(project, 'plugins', null);
    await change(project, 'permalinks', null);
    assert.equal(await change(project, 'theme', null), config);
  });
});
