import assert from 'node:assert/strict';
import { onInit, siteWith } from './site';

const CODE = onInit(`
  add_rewrite_rule('^tides/(\\d{4})/?$', 'index.php?year=$matches[1]', 'top');
  add_rewrite_rule('^late/([^/]+)/?$', 'index.php?s=$matches[1]');
  add_rewrite_rule('api$', 'api.php');
  add_rewrite_rule(remote_pattern(), 'index.php?p=1');
  register_taxonomy('genre', 'post');`);

async function walk(editor, mode?, parent?) {
  const nodes = await editor.tree('routes', parent, mode);
  return Promise.all(
    nodes.map(async (node) => ({ ...node, below: node.children ? await walk(editor, mode, node.id) : [] })),
  );
}
const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.below)]);

describe('the Routes tree', () => {
  it('is empty when the workspace adds nothing, though the order still has core’s rules', async () => {
    const { editor } = await siteWith('', { permalink_structure: '/%postname%/' });
    assert.deepEqual(await editor.tree('routes'), []);
    assert.equal((await editor.tree('routes', undefined, 'order'))[0].label, '1–9. WordPress: REST API and sitemaps');
  });

  it('groups by plugin, with a source line and a URL to test for each rule', async () => {
    const other = {
      'other.php': `<?php\n/* Plugin Name: Other */\n${onInit("add_rewrite_endpoint('print', EP_ROOT);")}`,
    };
    const { editor, trace, describe } = await siteWith(
      '',
      {},
      {
        'plugin.php': undefined,
        'plugins/a/a.php': `<?php\n/* Plugin Name: Harbour */\n${CODE}`,
        'plugins/b/other.php': other['other.php'],
      },
    );
    const [harbour, second] = await walk(editor);
    assert.deepEqual(
      [harbour.label, second.label, second.below[0].description],
      ['Harbour', 'Other', 'endpoint · 1 rule'],
    );
    assert.deepEqual(
      harbour.below.map(({ icon, location }) => `${icon} ${describe(location).line}`),
      ['regex 5', 'warning 6', 'tag 9', 'server 7', 'question 8'],
    );
    const [tides, late, genre, external] = harbour.below;
    assert.equal((await trace(tides.data.url)).rule, tides.label);
    assert.match((await trace(late.data.url)).notFound.cause, /comes first/);
    assert.equal(genre.below[0].below.length, 5);
    assert.match(external.tooltip, /^RewriteRule \^api\$ \/api.php \[QSA,L\]/);
  });

  it('numbers the whole table in matching order, under ids that are unique and survive an edit', async () => {
    const { editor } = await siteWith(CODE);
    const nodes = flatten(await walk(editor, 'order'));
    const { rules } = await editor.request('signpost/inventory');
    assert.deepEqual(
      nodes.map(({ label }) => label).filter((label, at) => /^\d+\. /.test(label) && !nodes[at].children),
      rules.map(({ regex }, at) => `${at + 1}. ${regex}`),
    );
    assert.equal(nodes[0].label, 'Apache, before WordPress');
    assert.equal(new Set(nodes.map(({ id }) => id)).size, nodes.length);

    editor.edit(
      'plugin.php',
      editor.text('plugin.php').replace('{\n', "{\nadd_rewrite_rule('^new$', 'index.php?p=1', 'top');\n"),
    );
    const after = new Set(flatten(await walk(editor, 'order')).map(({ id }) => id));
    assert.deepEqual(
      nodes.filter(({ id }) => !after.has(id)),
      [],
    );
  });

  it('says that no rule is in force with plain permalinks', async () => {
    const { editor } = await siteWith(CODE, { permalink_structure: '' });
    assert.deepEqual(
      (await editor.tree('routes')).map(({ label }) => label),
      ['Plain permalinks', 'Harbour'],
    );
  });
});

describe('URLs to try', () => {
  it('has one for each rule and type, and for the rule at the cursor', async () => {
    const { editor, trace } = await siteWith(CODE);
    const position = { line: 4, character: 25 };
    const at = { uri: editor.uri('plugin.php'), range: { start: position, end: position } };
    const { urls, here } = await editor.request('signpost/suggestUrls', { at });
    assert.equal((await trace(here.url)).rule, '^tides/(\\d{4})/?$');
    assert.deepEqual(
      urls.slice(0, 4).map(({ label }) => label),
      ['rule at plugin.php:5', 'rule at plugin.php:6', 'taxonomy genre', 'page “About”'],
    );
  });
});
