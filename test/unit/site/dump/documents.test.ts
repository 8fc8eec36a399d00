import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';

const FILES = {
  'wp-content/plugins/box.php': "<?php /* Plugin Name: Box */\nadd_shortcode( 'box', fn() => 'Boxed' );",
  'site.sql': dump({
    options: {
      active_plugins: ['box.php'],
      widget_text: { 2: { title: 'Visit', text: '[box] [bxo size="2"]' }, _multiwidget: 1 },
      sidebars_widgets: { side: ['text-2'] },
    },
    posts: [{ id: 2, title: 'About', content: 'It\'s\n[box] [gallrey ids="1"]' }],
  }),
};

describe("a dump's pages and widgets", () => {
  it('have their problems in documents, and never in the SQL', async () => {
    const project = await openProject(FILES);
    const page = await project.request('signpost/postDocument', { id: 2 });
    const widget = await project.request('signpost/postDocument', { uri: 'signpost-post:/widgets/text-2.html' });
    assert.deepEqual([page.editable, widget.editable, widget.text], [false, false, '[box] [bxo size="2"]']);
    for (const { uri, text } of [page, widget]) project.edit(uri, text, 'html');
    const found = (await project.diagnostics()).map(({ file, line, text }) => [file, line, text]);
    assert.deepEqual(
      found.sort(),
      [
        [page.uri, 2, 'gallrey'],
        [widget.uri, 1, 'bxo'],
      ].sort(),
    );
  });

  it('have hovers and references, and cannot be saved', async () => {
    const project = await openProject(FILES);
    const { uri, text } = await project.request('signpost/postDocument', { id: 2 });
    project.edit('signpost-post:/widgets/text-2.html', '[box] [bxo size="2"]');
    project.edit(uri, text.replace('[box', '[b$0ox'), 'html');
    assert.match(await project.hover(), /box\.php/);
    const files = (await project.references(false)).map(({ file }) => file);
    assert.deepEqual(files.sort(), [uri, 'signpost-post:/widgets/text-2.html'].sort());
    await assert.rejects(project.request('signpost/postEdit', { uri, text: 'New' }), /read-only/);
  });
});
