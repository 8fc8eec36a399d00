import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const plugin = (name, code = '') => `<?php\n/* Plugin Name: ${name} */\n${code}`;
const theme = (slug, code = '') => ({
  [`themes/${slug}/style.css`]: `/* Theme Name: ${slug} */`,
  [`themes/${slug}/functions.php`]: `<?php ${code}`,
});
const FAULTY = "add_action( 'init', fn() => add_rewrite_rule( '^a/(', 'index.php?p=1' ) );";
const TABLES = plugin(
  'Tables',
  `foreach ( [ 'show', 'list' ] as $name ) add_shortcode( "table_$name", '__return_empty_string' );\n${FAULTY}`,
);
const site = (content) => wxr({ posts: [{ id: 1, title: 'Prices', content }] });
const FILES = {
  'plugins/own/own.php': plugin('Own'),
  'plugins/tables/tables.php': TABLES,
  'signpost.json': { plugins: ['own'] },
};

const codesIn = async (project) => (await project.diagnostics()).map(({ code, text }) => `${code} ${text}`);

describe('an inactive plugin or theme', () => {
  it('gets no findings until it is active', async () => {
    const project = await openProject(FILES);
    assert.deepEqual(await codesIn(project), []);
    project.write({ 'signpost.json': {} });
    assert.deepEqual(await codesIn(project), ['rewrite/invalid-pattern (']);
  });

  it('is named for a tag that it would register, which is then not also unknown', async () => {
    const project = await openProject({ ...FILES, 'site.xml': site('[table_show id="1"] [chart_show id="1"]') });
    assert.deepEqual(await codesIn(project), ['shortcode/inactive table_show', 'shortcode/unknown chart_show']);
    const [{ severity, message, related }] = await project.diagnostics();
    assert.equal(severity, 'warning');
    assert.match(message, /^\[table_show\] belongs to the plugin Tables, which is installed but not active/);
    assert.deepEqual([related[0].file, related[0].line], ['plugins/tables/tables.php', 3]);
  });

  it('is read again when its code changes', async () => {
    const project = await openProject({ ...FILES, 'site.xml': site('[table_show id="1"]') });
    assert.deepEqual(await codesIn(project), ['shortcode/inactive table_show']);
    project.edit('plugins/tables/tables.php', TABLES.replace("'show'", "'print'"));
    assert.deepEqual(await codesIn(project), ['shortcode/unknown table_show']);
  });

  it('is not named where code tests for the tag, and only hinted at where code tests for a plugin', async () => {
    const using = (guard) => plugin('Own', `if ( ${guard} ) echo do_shortcode( '[table_list]' );`);
    const project = await openProject({ ...FILES, 'plugins/own/own.php': using("shortcode_exists( 'table_list' )") });
    assert.deepEqual(await codesIn(project), []);
    project.edit('plugins/own/own.php', using("defined( 'TABLES_VERSION' )"));
    assert.deepEqual(
      (await project.diagnostics()).map(({ code, severity }) => [code, severity]),
      [['shortcode/inactive', 'hint']],
    );
  });

  it('is not taken for inactive while nothing says which theme is used', async () => {
    const project = await openProject({
      ...theme('new'),
      ...theme('old', "add_shortcode( 'old_box', '__return_empty_string' );"),
      'site.xml': site('[old_box size="2"]'),
    });
    assert.deepEqual(await codesIn(project), ['shortcode/unknown old_box']);
    project.write({ 'signpost.json': { theme: 'new' } });
    assert.match((await project.diagnostics())[0].message, /belongs to the theme old,/);
  });
});

describe('a simulated shortcode', () => {
  const notesFor = async (config, files = {}) => {
    const project = await openProject({ ...FILES, 'signpost.json': config, ...files });
    const { html, problems } = await project.request('signpost/render', { content: '[cmwizard]' });
    assert.match(html, /<ul/);
    return problems.map(({ message }) => message);
  };

  it('has a note when visitors would see it as text', async () => {
    assert.deepEqual(await notesFor({ plugins: ['own'] }), [
      'This is simulated. Custom Menu Wizard is not active on this site, so visitors see [cmwizard] as text.',
    ]);
  });

  it('has none when its plugin is active, or may be', async () => {
    assert.deepEqual(await notesFor({}), []);
    assert.deepEqual(
      await notesFor({ options: { active_plugins: ['custom-menu-wizard/custom-menu-wizard.php'] } }),
      [],
    );
    const registering = plugin('Own', "add_shortcode( 'cmwizard', '__return_empty_string' );");
    assert.deepEqual(await notesFor({ plugins: ['own'] }, { 'plugins/own/own.php': registering }), []);
  });
});
