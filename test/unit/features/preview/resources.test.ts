import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../../support/folder';
import { openFolder, openProject } from '../../../support/project';
import { plugin } from '../../engine/support';

const base64 = (text) => Buffer.from(text).toString('base64');
const UPLOAD = 'fn( $file ) => wp_get_upload_dir()[\'baseurl\'] . "/2024/$file"';

describe('what a preview’s page holds', () => {
  let p;
  const preview = (content, more = {}) =>
    p.request('signpost/preview', { subject: { kind: 'shortcodes', content }, ...more });
  before(async () => {
    p = await openProject(
      {
        'wp-content/uploads/2024/fern.jpg': 'original',
        'wp-content/uploads/2024/fern-150x150.jpg': 'thumbnail',
        'wp-content/uploads/2024/pond.jpg': 'unscaled',
        'wp-content/plugins/p/tabs.js': 'tabs()',
        'wp-content/plugins/p/p.php': plugin(
          'P',
          `add_shortcode( 'img', fn( $atts ) => '<img alt="a > &quot;b&quot;" src="' . ( ${UPLOAD} )( $atts[0] ) . '" srcset="x 2x">' );
          add_shortcode( 'cover', fn() => '<div style="background:url(' . ( ${UPLOAD} )( 'fern.jpg' ) . ')">Text</div>' );
          add_shortcode( 'tabs', function () {
            wp_enqueue_script( 'tabs', plugins_url( 'tabs.js', __FILE__ ), [ 'jquery-core' ], false, true );
            return '<p>Tabs</p>';
          } );`,
        ),
      },
      { trusted: true },
    );
  });
  after(() => p.close());

  it('has the uploads, with the original for a size that is missing', async () => {
    const image = async (file) => /<img.*?>(?=<)/.exec((await preview(`[img ${file}]`)).document)[0];
    const shown = (bytes, more = '') =>
      `<img alt="a &gt; &quot;b&quot;" src="data:image/jpeg;base64,${base64(bytes)}" srcset=""${more}>`;
    assert.equal(await image('fern-150x150.jpg'), shown('thumbnail'));
    assert.equal(await image('fern-300x200.jpg'), shown('original', ' style="object-fit:cover;"'));
    assert.equal(await image('pond-scaled.jpg'), shown('unscaled', ' style="object-fit:cover;"'));
    const { document, notes } = await preview('[cover]');
    assert.ok(document.includes(`url(&quot;data:image/jpeg;base64,${base64('original')}&quot;)">Text</div>`));
    assert.deepEqual(notes, []);
  });

  it('names the images that it lacks', async () => {
    const { notes } = await preview('[img gone-300x200.jpg][img fern.jpg][img lost.png]');
    assert.deepEqual(notes, ['2 images are not in the workspace: gone-300x200.jpg, lost.png.']);
  });

  it('has the scripts only when asked, and names those that it lacks', async () => {
    const off = await preview('[tabs]');
    assert.deepEqual([off.scripts, off.notes, off.document.includes(base64('tabs()'))], ['off', [], false]);
    const on = await preview('[tabs]', { scripts: true });
    assert.ok(on.document.indexOf(base64('tabs()')) > on.document.indexOf('<p>Tabs</p>'));
    assert.deepEqual([on.scripts, on.offersDownload], ['on', true]);
    assert.equal(on.notes[0], '1 script is not in the workspace, and did not run: jquery-core.');
  });

  it('has no uploads from a link that leads out of the workspace', async () => {
    const root = folderWith({
      'wp-content/plugins/p.php': plugin(
        'P',
        `add_shortcode( 'has', fn() => json_encode( glob( WP_CONTENT_DIR . '/uploads/*.jpg' ) ) );`,
      ),
    });
    fs.symlinkSync(folderWith({ 'outside.jpg': 'x' }), path.join(root, 'wp-content/uploads'), 'junction');
    const linked = await openFolder(root, { trusted: true });
    assert.equal((await linked.request('signpost/render', { content: '[has]' })).html, '[]');
  });
});
