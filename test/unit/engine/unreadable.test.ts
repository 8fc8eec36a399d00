import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../support/folder';
import { openFolder } from '../../support/project';
import { plugin, rendered } from './support';

describe('a plugin that the engine cannot read', () => {
  it('is an error of each preview that needs it', async () => {
    const outside = folderWith({ 'far.php': plugin('Far', "add_shortcode( 'far', fn() => 'far' );") });
    const root = folderWith({
      'plugins/far/readme.txt': '',
      'plugins/near.php': plugin('Near', "add_shortcode( 'near', fn() => 'near' );"),
    });
    fs.symlinkSync(path.join(outside, 'far.php'), path.join(root, 'plugins/far/far.php'));
    const { html, problems } = await rendered(await openFolder(root, { trusted: true }), '[near] [far]');
    assert.equal(html, 'near [far]');
    assert.match(
      problems.join('\n'),
      /^plugins\/far\/far.php:1 error: \[far\] did not run\. Far was left out\. The preview engine cannot read it[^\n]*$/,
    );
  });
});
