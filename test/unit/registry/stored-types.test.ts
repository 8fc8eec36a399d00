import assert from 'node:assert/strict';
import { dump, serialize } from '../../support/dump';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const ACF = 'advanced-custom-fields/acf.php';
const CPT_UI = 'custom-post-type-ui/custom-post-type-ui.php';
const JSON_FILE = 'wp-content/themes/own/acf-json/post_type_1.json';
const THEME = { 'wp-content/themes/own/style.css': '/* Theme Name: Own */' };

const plantAt = (slug) => ({
  post_type: 'plant',
  has_archive: true,
  rewrite: { permalink_rewrite: 'custom_permalink', slug },
});
const STORED = { id: 5, type: 'acf-post-type', slug: 'post_type_1', content: serialize(plantAt('plants')) };
const siteWith = (plugins, { options = {}, posts = [] }) => ({
  ...THEME,
  'site.sql': dump({ options: { active_plugins: plugins, stylesheet: 'own', template: 'own', ...options }, posts }),
});

/** The query vars of each URL. */
async function varsOf(files, ...urls) {
  const project = await openProject(files);
  return Promise.all(urls.map(async (url) => (await project.request('signpost/route', { url })).queryVars));
}

async function definitionOf(files, name) {
  const use = `<?php add_rewrite_rule( '^x$', 'index.php?$0${name}=a', 'top' );`;
  const project = await openProject({ ...files, 'wp-content/themes/own/functions.php': use });
  return (await project.request('textDocument/definition', project.cursor)).map(({ uri }) => project.nameOf(uri));
}

describe("ACF's post types", () => {
  it('come from a dump, while the plugin is active', async () => {
    const [single, archive] = await varsOf(siteWith([ACF], { posts: [STORED] }), '/plants/fern/', '/plants/');
    assert.deepEqual([single.plant, archive.post_type], ['fern', 'plant']);
    assert.equal((await varsOf(siteWith([], { posts: [STORED] }), '/plants/fern/'))[0].plant, undefined);
  });

  it('are not registered when they are switched off', async () => {
    const files = siteWith([ACF], { posts: [{ ...STORED, status: 'acf-disabled' }] });
    assert.equal((await varsOf(files, '/plants/fern/'))[0].plant, undefined);
  });

  it('come from an export', async () => {
    const files = {
      'site.xml': wxr({ posts: [STORED] }),
      [`wp-content/plugins/${ACF}`]: '<?php /* Plugin Name: ACF */',
    };
    assert.equal((await varsOf(files, '/plants/fern/'))[0].plant, 'fern');
  });

  it("come from the theme's JSON first, where definition then goes", async () => {
    const files = { ...siteWith([ACF], { posts: [STORED] }), [JSON_FILE]: { key: 'post_type_1', ...plantAt('flora') } };
    const [moved, old] = await varsOf(files, '/flora/fern/', '/plants/fern/');
    assert.deepEqual([moved.plant, old.plant], ['fern', undefined]);
    assert.deepEqual(await definitionOf(files, 'plant'), [JSON_FILE]);
  });

  it('come from the dump when the JSON is broken, as the plugin passes over it', async () => {
    const broken = JSON.stringify({ key: 'post_type_1', ...plantAt('flora') }).slice(0, -1);
    const files = { ...siteWith([ACF], { posts: [STORED] }), [JSON_FILE]: broken };
    const [{ code, file }] = await (await openProject(files)).diagnostics();
    assert.deepEqual([code, file], ['input/damaged', JSON_FILE]);
    assert.equal((await varsOf(files, '/plants/fern/'))[0].plant, 'fern');
  });
});

describe("Custom Post Type UI's types", () => {
  const on = { public: 'true', rewrite: 'true', query_var: 'true' };
  const files = siteWith([CPT_UI], {
    options: {
      cptui_post_types: { staff: { ...on, name: 'staff', rewrite_slug: 'team', has_archive: 'false' } },
      cptui_taxonomies: { floor: { ...on, name: 'floor', object_types: ['staff'] } },
    },
  });

  it('come from its options, where "false" is text', async () => {
    const [single, archive, term] = await varsOf(files, '/team/ann/', '/team/', '/floor/top/');
    assert.deepEqual([single.staff, archive.post_type, term.floor], ['ann', undefined, 'top']);
  });

  it('are defined in the option', async () =>
    assert.deepEqual(await definitionOf(files, 'staff'), ['signpost-post:/options/cptui_post_types.json']));
});
