import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

describe('the posts that use a shortcode', () => {
  it('have a URL only where visitors can open them', async () => {
    const editor = await openProject({
      'plugin.php': `<?php /* Plugin Name: Harbour */ add_shortcode('tide', 'trim');`,
      'site.xml': wxr({
        posts: [
          { id: 1, title: 'Tides', slug: 'tides', type: 'page', content: '[tide]' },
          { id: 2, title: 'Footer', slug: 'footer', type: 'wp_template_part', content: '[tide]' },
        ],
      }),
    });
    const [group] = await editor.tree('shortcodes');
    const [tag] = await editor.tree('shortcodes', group.id);
    const holders = await editor.tree('shortcodes', tag.id);
    assert.deepEqual(holders.map(({ description, data }) => [description, data?.path]).sort(), [
      ['/tides/', '/tides/'],
      ['wp_template_part', undefined],
    ]);
  });
});
