import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { block, CHILD, ORCHARD, pattern, PLUGIN } from './orchard';

const BANNER = '<!-- wp:shortcode -->\n[banner]\n<!-- /wp:shortcode -->';
const PRICE = block('press/price', { size: 'large' });
const LOOP = block(
  'query',
  { query: { postType: 'post', perPage: 5 } },
  block('post-template', undefined, block('post-title')),
);
const FLEX = block(
  'group',
  { layout: { type: 'flex', justifyContent: 'right' } },
  '<div class="wp-block-group">Hi</div>',
);
const [WIDE, OFFER, RENDER, MAIN] = [
  `${CHILD}/templates/wide.html`,
  `${CHILD}/patterns/offer.php`,
  `${PLUGIN}/price/render.php`,
  `${PLUGIN}/press.php`,
];
const metadata = (name, attributes?) => JSON.stringify({ name, attributes, render: 'file:./render.php' });
const FILES = {
  ...ORCHARD,
  [WIDE]: [FLEX, block('post-title'), BANNER, PRICE, LOOP, block('press/gone')].join('\n'),
  [OFFER]: pattern('orchard/offer', `<p><?php echo 6 * 7; ?></p>\n${BANNER}`),
  [RENDER]: '<?php echo "Price ", esc_html( $attributes["size"] ), " ", var_export( $attributes["count"], true );',
  [`${PLUGIN}/price/block.json`]: metadata('press/price', {
    size: { type: 'string', default: 'small' },
    count: { type: 'number', default: 1 },
  }),
  [`${PLUGIN}/src/block.json`]: metadata('press/clock'),
  [`${PLUGIN}/src/render.php`]: '<?php echo "Unbuilt";',
  [`${PLUGIN}/tide/block.json`]: '{ "name": "press/tide" }',
  [MAIN]: `<?php /* Plugin Name: Press */
add_shortcode( 'banner', fn () => "<section>\\n  <div>\\n    <h1>Sale</h1>\\n  </div>\\n</section>" );
add_action( 'init', function () {
	register_block_type( __DIR__ . '/price' );
	register_block_type( 'press/clock', array( 'render_callback' => fn () => 'Noon' ) );
	register_block_type( __DIR__ . '/tide', array( 'render_callback' => 'press_tide' ) );
} );
function press_tide() { return 'High'; }`,
};

describe('previews of blocks and templates', function () {
  this.timeout(120_000);
  let p;
  const targetAt = (name, text, shown?) => {
    const lines = FILES[name].slice(0, FILES[name].indexOf(text) + 1).split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    return p.request('signpost/previewTarget', { uri: p.uri(name), position, shown });
  };
  const previewAt = async (name, text, choices?) =>
    p.request('signpost/preview', { ...(await targetAt(name, text)), ...choices });
  before(async () => (p = await openProject(FILES, { trusted: true })));

  after(() => p.close());

  it('renders a block from its markup, with typed fields', async () => {
    const { html, attributes } = await previewAt(WIDE, 'press/price');
    assert.equal(html, 'Price large 1');
    assert.deepEqual(
      attributes.slice(0, 2).map(({ name, value, default: initial }) => [name, value, initial]),
      [
        ['size', 'large', 'small'],
        ['count', undefined, '1'],
      ],
    );
    const changed = await previewAt(WIDE, 'press/price', { attributes: { size: 'a --> b [banner]', count: '3' } });
    assert.match(changed.html, /^Price a \S+&gt; b \[banner\] 3$/);
    const misfit = await previewAt(WIDE, 'press/price', { attributes: { size: null, count: 'many' } });
    assert.deepEqual([misfit.html, misfit.notes], ['Price small 1', ['“count” takes JSON of the type number.']]);

    assert.match((await previewAt(WIDE, 'post-title /-->\n<!-- /wp:post-t')).html, /Harvest/);
    assert.match((await previewAt(WIDE, 'press/gone')).problems[0].message, /has no block press\/gone/);
  });

  it('renders a block from its PHP, and says when that file did not run', async () => {
    const own = await previewAt(RENDER, 'echo');
    assert.deepEqual([own.html, own.problems], ['Price small 1', []]);
    const use = await targetAt(WIDE, 'press/price');
    assert.deepEqual((await targetAt(RENDER, 'echo', [use])).subject.content, PRICE);
    assert.equal((await previewAt(MAIN, "'Noon'")).html, 'Noon');
    assert.equal((await previewAt(MAIN, "'High'")).html, 'High');
    assert.match((await previewAt(`${PLUGIN}/src/render.php`, 'echo')).problems[0].message, /without this file/);
  });

  it('shows a template, and a shortcode in it, as the whole page has them', async () => {
    const page = await p.request('signpost/page', { url: '/shop/' });
    const template = await previewAt(WIDE, 'Hi<');
    assert.deepEqual([template.title, new URL(template.url).pathname], ['template wide', '/shop/']);
    assert.ok(template.html.includes('Shop</h2>') && page.html.includes(template.html));
    assert.match(template.document, /justify-content:flex-end/);

    const shortcode = await previewAt(WIDE, 'banner]');
    assert.match(shortcode.html, /<\/h1>\s*<\/p>/);
    assert.ok(page.html.includes(shortcode.html));
  });

  it('runs a pattern file', async () => {
    const { html, notes } = await previewAt(OFFER, 'Title');
    assert.match(html, /<p>42<\/p>\s*<section>/);
    assert.match(notes[0], /prints \[banner\] as text/);
  });
});
