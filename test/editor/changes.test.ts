import { folderWith } from '../support/folder';
import { commitAll } from '../support/git';
import { openWorkbench, screenshot } from '../support/workbench';
import { wxr } from '../support/wxr';

const PLUGIN = `<?php
/* Plugin Name: Harbour */
add_action( 'init', function () {
	register_post_type( 'boat', array( 'public' => true, 'rewrite' => array(
		'slug' => 'boats',
	) ) );
} );
`;

describe('the URL Changes view', function () {
  this.timeout(400_000);
  let workbench;
  after(() => workbench?.close());

  it('follows an unsaved edit, and leads to a URL’s trace and to redirects', async () => {
    const site = wxr({ posts: [{ id: 1, type: 'boat', title: 'Puffin', slug: 'puffin' }] });
    const folder = commitAll(folderWith({ 'plugins/harbour/harbour.php': PLUGIN, 'site.xml': site }));
    workbench = await openWorkbench(folder, { file: 'plugins/harbour/harbour.php' });
    const { page } = workbench;
    const view = await workbench.viewAlone('URL Changes');
    await view.getByText('Nothing changes').waitFor();

    await workbench.open('harbour.php', 5, 14);
    await page.keyboard.type('my-');
    // WordPress guesses the post from its slug.
    await view.getByText('Redirects: /boats/puffin/ → /my-boats/puffin/').waitFor();
    await view.getByText('/boats/puffin/', { exact: true }).click();
    await workbench.panel().getByText('/my-boats/puffin/').first().waitFor();
    await screenshot(workbench, 'changes');

    await workbench.command('Signpost: Write Redirects');
    await workbench.answer('nginx');
    await page.locator('.view-line', { hasText: /rewrite.*boats.*my-boats/ }).waitFor();
  });
});
