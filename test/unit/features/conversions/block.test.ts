import assert from 'node:assert/strict';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { openProject } from '../../../support/project';
import { wordpress } from '../../../support/wordpress';
import { writtenBy } from './support';

const FILES = {
  'acme/acme.php': `<?php /* Plugin Name: Acme */
namespace Acme;
add_shortcode( 'notice', __NAMESPACE__ . '\\notice' );
function notice( $atts, $content = '' ) {
	$atts = shortcode_atts( array( 'style' => 'info', 'count' => 2 ), $atts );
	return '<div class="' . esc_attr( $atts['style'] ) . '">' . gettype( $atts['count'] ) . ' ' . trim( $content ) . '</div>';
}
add_shortcode( 'motto', fn () => '<div>"Onward"</div>' );
add_shortcode( 'first', fn ( $atts ) => '<div>' . ( $atts[0] ?? 'none' ) . '</div>' );
`,
};

describe('Create a Block from This Shortcode', function () {
  this.timeout(180_000);
  const convert = (p, content) => p.request('signpost/convertShortcode', { source: { content }, root: p.uri('acme') });

  it('writes a block that WordPress registers, and that outlives the shortcode', async () => {
    const p = await openProject({ 'acme/acme.php': FILES['acme/acme.php'].replace("'notice'", "'not$0ice'") });
    assert.ok((await p.codeActions()).some(({ title }) => title === 'Create a Block from This Shortcode'));
    const conversion = await convert(p, '[notice style="it\'s --> on"]Hi[/notice]');
    assert.match(conversion.message, /not compared/);
    const written = writtenBy(p, conversion);
    p.write(written);
    assert.deepEqual(JSON.parse(written['acme/includes/notice-block/block.json']).attributes, {
      shortcodeStyle: { type: 'string', default: 'info' },
      count: { type: 'string', default: '2' },
      content: { type: 'string', default: '' },
    });

    const seen = await wordpress({ pluginFiles: [path.join(p.root, 'acme/acme.php')] }).run(
      `remove_shortcode( 'notice' );
      $type = WP_Block_Type_Registry::get_instance()->get_registered( 'acme/notice' );
      return array( do_blocks( $input ), wp_scripts()->registered[ $type->editor_script_handles[0] ]->deps );`,
      conversion.markup,
    );
    assert.equal(seen[0], '<div class="it&#039;s --&gt; on">integer Hi</div>');
    assert.ok(seen[1].includes('wp-server-side-render'));

    const [fields, set] = [[], []];
    const createElement = (_type, props) => props?.onChange && fields.push(props);
    const registerBlockType = (_name, { edit }) =>
      edit({ attributes: {}, setAttributes: (change) => set.push({ ...change }) });
    const wp = {
      blocks: { registerBlockType },
      blockEditor: { useBlockProps() {} },
      components: {},
      element: { createElement },
    };
    runInNewContext(written['acme/includes/notice-block/editor.js'], { window: { wp } });
    for (const { onChange } of fields) onChange('x');
    assert.deepEqual(set, [{ shortcodeStyle: 'x' }, { count: 'x' }, { content: 'x' }]);
  });

  it('says whether both render the same', async () => {
    const p = await openProject(FILES, { trusted: true });
    const verdicts = async (content) => (await convert(p, content)).comparisons.map(({ verdict }) => verdict);
    assert.match((await convert(p, '[notice]')).message, /Both render the same HTML in 4 cases\./);
    assert.deepEqual(await verdicts('[motto]'), ['typography']);
    assert.deepEqual(await verdicts('[first one]'), ['different', 'same']);
    await assert.rejects(convert(p, '[nothing]'), /registers \[nothing\]/);
  });
});
