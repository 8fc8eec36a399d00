import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const registers = (tag) => `add_shortcode( '${tag}', '__return_empty_string' );`;
const plugin = (tag) => `<?php\n/**\n * Plugin Name: ${tag}\n */\n${registers(tag)}`;
const theme = (folder, parent = '') => ({
  [`${folder}/style.css`]: `/*\nTheme Name: ${folder}\nTemplate: ${parent}\n*/`,
  [`${folder}/functions.php`]: `<?php ${registers(folder.split('/').at(-1))}`,
});
const core = (folder) => ({
  [`${folder}wp-settings.php`]: `<?php ${registers('from_core')}`,
  [`${folder}wp-includes/version.php`]: "<?php $wp_version = '6.8.1';",
  [`${folder}wp-includes/media.php`]: `<?php ${registers('from_core')}`,
});

async function tagsIn(files, options) {
  const { shortcodes } = await (await openProject(files, options)).request('signpost/inventory');
  return shortcodes.flatMap(({ tag, location }) => (location ? [tag] : [])).sort();
}

describe('the shapes of a workspace', () => {
  for (const [shape, files, expected] of [
    ['one plugin', { 'one.php': plugin('one') }, ['one']],
    ['loose files', { 'a.php': `<?php ${registers('a')}`, 'deep/b.php': `<?php ${registers('b')}` }, ['a', 'b']],
    ['a plugin beside a theme', { 'one.php': plugin('one'), ...theme('look') }, ['look', 'one']],
    [
      'wp-content',
      {
        'plugins/one/one.php': plugin('one'),
        'plugins/one/cache/code.php': `<?php ${registers('in_cache')}`,
        'plugins/single.php': plugin('single'),
        'mu-plugins/must.php': `<?php ${registers('must')}`,
        'uploads/stray.php': `<?php ${registers('uploaded')}`,
        'object-cache.php': `<?php ${registers('drop_in')}`,
        ...theme('themes/look'),
      },
      ['in_cache', 'look', 'must', 'one', 'single'],
    ],
    [
      'a whole site',
      { ...core(''), 'wp-config.php': `<?php ${registers('config')}`, 'wp-content/plugins/one/one.php': plugin('one') },
      ['one'],
    ],
    [
      'Bedrock',
      {
        ...core('web/wp/'),
        'config/application.php': `<?php ${registers('config')}`,
        'web/app/plugins/one/one.php': plugin('one'),
        'web/app/uploads/stray.php': plugin('uploaded'),
        ...theme('web/app/themes/look'),
      },
      ['look', 'one'],
    ],
    [
      'a child theme among others',
      { ...theme('child', 'parent'), ...theme('parent'), ...theme('other') },
      ['child', 'parent'],
    ],
    ['several themes', { ...theme('first'), ...theme('second') }, []],
    ['a chosen theme', { ...theme('first'), ...theme('second'), 'signpost.json': { theme: 'second' } }, ['second']],
    [
      'chosen plugins',
      {
        'a/a.php': plugin('a'),
        'b/main.php': plugin('b'),
        'c/c.php': plugin('c'),
        'signpost.json': { plugins: ['a', 'b/main.php'] },
      },
      ['a', 'b'],
    ],
    [
      'the plugins that an option lists',
      {
        'plugins/a/a.php': plugin('a'),
        'plugins/b/b.php': plugin('b'),
        'plugins/c.php': plugin('c'),
        'signpost.json': { options: { active_plugins: ['c.php', 'a/a.php', 'b-old/b.php'] } },
      },
      ['a', 'c'],
    ],
    [
      'excluded folders',
      {
        'a/a.php': plugin('a'),
        'build/a/a.php': plugin('built'),
        'node_modules/x/x.php': plugin('x'),
        'signpost.json': { exclude: ['build/'] },
      },
      ['a'],
    ],
  ]) {
    it(`reads ${shape}`, async () => assert.deepEqual(await tagsIn(files), expected));
  }

  it('does not take an installed plugin’s demo content for the site', async () => {
    const files = {
      'plugins/shop/shop.php': plugin('shop'),
      'plugins/shop/demo.xml': wxr({ posts: [{ id: 1, title: 'Demo' }] }),
    };
    const kindFrom = async (root) => (await (await openProject(files, { roots: [root] })).project()).site.kind;
    assert.deepEqual([await kindFrom(''), await kindFrom('plugins/shop')], ['sample', 'export']);
  });

  it('knows the version of the workspace’s own core', async () => {
    assert.equal((await (await openProject(core('public/'))).project()).layout.core.version, '6.8.1');
  });

  it('loads plugins in WordPress’s order, and takes a bundled library for part of its plugin', async () => {
    const project = await openProject({
      ...theme('themes/child', 'parent'),
      ...theme('themes/parent'),
      'plugins/shop/shop.php': plugin('shop'),
      'plugins/shop/library/init.php': plugin('library'),
      'plugins/shop-extra/main.php': plugin('extra'),
      'mu-plugins/must.php': '<?php',
    });
    const { units } = (await project.project()).layout;
    assert.deepEqual(
      units.map(({ slug }) => slug),
      ['mu-plugins', 'shop-extra', 'shop', 'child', 'parent'],
    );
  });

  it('treats several roots as one site, and follows them as they come and go', async () => {
    const project = await openProject(
      {
        'rules/rules.php':
          "<?php add_action( 'init', fn() => add_rewrite_rule( '^a/(.+)$', 'index.php?city=$matches[1]', 'top' ) );",
        'vars/vars.php': "<?php add_filter( 'query_vars', fn( $vars ) => [ ...$vars, 'city' ] );",
      },
      { roots: ['rules', 'vars'] },
    );
    const unregistered = async () =>
      (await project.diagnostics()).filter(({ code }) => code === 'rewrite/unregistered-query-var');
    assert.deepEqual(await unregistered(), []);
    const event = { added: [], removed: [{ uri: project.uri('vars'), name: 'vars' }] };
    project.notify('workspace/didChangeWorkspaceFolders', { event });
    assert.equal((await unregistered()).length, 1);
  });
});
