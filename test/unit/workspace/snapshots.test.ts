import assert from 'node:assert/strict';
import { OutdatedSnapshot } from '../../../server/src/base/snapshot';
import { signatureOf } from '../../../server/src/project/shortcodes/signature';
import { openProject } from '../../support/project';

const FILES = {
  'main.php': `<?php /* Plugin Name: Cards */ require 'defaults.php';
    add_shortcode( 'card', fn ( $atts ) => shortcode_atts( card_defaults(), $atts ) );`,
  'defaults.php': `<?php function card_defaults() { return [ 'size' => 1 ]; }`,
  'other.php': '<?php',
};

describe('a project that edits have overtaken', () => {
  it('still gives its own files, and refuses to look at the code', async () => {
    const editor = await openProject(FILES);
    const old = await editor.project();
    const { code } = old;
    for (const text of ['<?php 1;', '<?php 2;']) {
      editor.edit('other.php', text);
      editor.edit('untitled:1', text, 'php');
      await editor.project();
    }
    assert.equal(old.files.get(editor.uri('other.php')).text, '<?php');
    assert.equal(old.files.get('untitled:1'), undefined);
    assert.throws(() => code.findFunction('card_defaults'), OutdatedSnapshot);
    assert.throws(() => old.files.ofKind('php'), OutdatedSnapshot);
  });

  it('hands on an evaluation until code that it ran changes', async () => {
    const editor = await openProject(FILES);
    const attributes = async () => signatureOf(await editor.project(), 'card').attributes;
    const first = await attributes();
    editor.edit('other.php', '<?php echo 1;');
    assert.equal(await attributes(), first);
    editor.edit('defaults.php', FILES['defaults.php'].replace('size', 'tone'));
    assert.deepEqual(
      (await attributes()).map(({ name }) => name),
      ['tone'],
    );
  });
});
