import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { BARN, block, CHILD, CLASSIC, ORCHARD, PARENT, part, pattern, PLUGIN, saved, siteWith } from './orchard';

const DRAFT = `${CHILD}/templates/draft.html`;
const WHOLE = { 'wp-settings.php': '<?php', 'wp-includes/version.php': "<?php $wp_version = '6.8';" };
const without = (prefix) => Object.fromEntries(Object.entries(ORCHARD).filter(([name]) => !name.startsWith(prefix)));

async function found(code, files, site = ORCHARD) {
  const all = await (await openProject({ ...site, ...files })).diagnostics();
  return all.filter((each) => each.code === code);
}
const marked = async (...args) =>
  (await found(...args)).map(({ text, severity }) => (severity === 'hint' ? `${text}?` : text));

describe('template/missing', () => {
  const missing = (markup, files?, site?) => marked('template/missing', { [DRAFT]: markup, ...files }, site);
  const uses = (slug) => block('pattern', { slug });

  it('reports parts, patterns and synced patterns that nothing has', async () => {
    const markup = [
      part('header'),
      part('heder'),
      uses('grove/credits'),
      uses('grove/gone'),
      uses('press/banner'),
      block('block', { ref: 41 }),
    ];
    assert.deepEqual(await missing(markup.join('\n')), ['heder', 'grove/gone', '41']);
  });

  it('offers the nearest name', async () => {
    const project = await openProject({ ...ORCHARD, [DRAFT]: part('heder') });
    assert.equal((await project.applyFix('Change to “header”'))[DRAFT], part('header'));
  });

  it('counts what the database has for this theme alone', async () => {
    const site = siteWith(
      saved(51, 'wp_template_part', 'ours', ''),
      saved(52, 'wp_template_part', 'theirs', part('none'), 'other'),
    );
    assert.deepEqual(await missing(part('ours') + part('theirs'), site), ['theirs']);
  });

  it('says why a pattern with no title, or a part of the parent by name, prints nothing', async () => {
    const [untitled, other] = await found('template/missing', {
      [DRAFT]: uses('orchard/bare') + block('template-part', { slug: 'header', theme: 'grove' }),
      [`${CHILD}/patterns/bare.php`]: '<?php // Slug: orchard/bare',
    });
    assert.match(untitled.message, /no Title header/);
    assert.match(other.message, /Remove the "theme" attribute/);
  });

  it('is silent where something unseen may supply it', async () => {
    assert.deepEqual(await missing(part('side') + uses('orchard/x'), {}, without(PARENT)), []);
    assert.deepEqual(
      await missing(uses('shop/grid') + block('template-part', { slug: 'cart', theme: 'shop/shop' })),
      [],
    );
    const computed = {
      [`${CHILD}/functions.php`]: "<?php register_block_pattern( 'orchard/' . get_option( 'x' ) . $y, array() );",
    };
    assert.deepEqual(await missing(uses('orchard/x'), computed), []);
    assert.deepEqual(await missing('<!-- wp:template-part {"slug":"hea'), []);
    assert.deepEqual(
      await missing('', { [`${CHILD}/patterns/a.php`]: pattern('orchard/a', uses('<?php echo $x; ?>')) }),
      [],
    );
  });

  it('reports another namespace in a whole site', async () => {
    assert.deepEqual(await missing(uses('shop/grid'), WHOLE), ['shop/grid']);
  });

  it('reports get_template_part() only when no file can answer', async () => {
    const code = `<?php
      get_template_part( 'parts/lgo' );
      get_template_part( 'parts/logo.php' );
      get_template_part( 'parts/card', $type );
      get_template_part( 'parts/entry', 'none' );
      get_template_part( $slug );
      get_template_part( $wide ? 'parts/logo' : 'parts/wide' );
      get_template_part( 'parts/' . get_option( 'layout', '' ) );
      get_header( 'none' );
      if ( false === get_template_part( 'optional' ) ) {}
      if ( locate_template( 'extra.php' ) ) { get_template_part( 'extra' ); }
      get_template_part( 'left-out/a' );`;
    const files = {
      [`${CLASSIC}/draft.php`]: code,
      [`${CLASSIC}/left-out/a.php`]: '',
      'signpost.json': '{ "exclude": ["**/left-out"] }',
      'wp-content/plugins/a.php': "<?php /* Plugin Name: A */ get_template_part( 'offer' );",
    };
    assert.deepEqual(
      (await found('template/missing', files, BARN)).map(({ text, fixes }) => [text, ...fixes]),
      [['parts/lgo', 'Change to “parts/logo”'], ['parts/logo.php', 'Change to “parts/logo”'], ['parts/card']],
    );
  });
});

describe('template/overridden', () => {
  it('marks the file that a saved copy replaces, and offers the comparison', async () => {
    const file = `${PARENT}/parts/footer.html`;
    assert.deepEqual(
      (await found('template/overridden', {})).map((each) => each.file),
      [file],
    );
    const project = await openProject(ORCHARD);
    const [{ command }] = await project.codeLenses(file);
    assert.deepEqual(
      [command.command, ...command.arguments],
      ['signpost.compareTemplate', project.uri(file), 'signpost-post:/50/footer.html'],
    );
  });
});

describe('block/unknown', () => {
  const unknown = (names, files?) =>
    marked('block/unknown', { [DRAFT]: names.map((name) => block(name)).join('\n'), ...files });
  const NAMES = [
    'press/price',
    'press/clock',
    'press/gone',
    'shop/cart',
    'paragrap',
    'core-embed/youtube',
    'newer-block',
  ];

  it('hints at its own namespaces in a part of a site, and warns of any in a whole one', async () => {
    assert.deepEqual(await unknown(NAMES), ['press/gone?', 'paragrap?']);
    assert.deepEqual(await unknown(NAMES, WHOLE), ['press/gone', 'shop/cart', 'paragrap']);
  });

  it('is silent for a block that only JavaScript registers, or whose name is computed', async () => {
    const files = {
      ...WHOLE,
      [`${PLUGIN}/editor.js`]: "wp.blocks.registerBlockType( 'press/note', {} ); registerBlockType( `kit/${ name }` );",
      [`${PLUGIN}/more.php`]: "<?php function more( $name ) { register_block_type( 'more/' . $name ); }",
    };
    assert.deepEqual(await unknown(['press/note', 'kit/a', 'more/b', 'press/gone'], files), ['press/gone']);
  });

  it('names the inactive plugin, in a post too', async () => {
    const [first] = await found('block/unknown', { ...WHOLE, 'signpost.json': '{ "plugins": [] }' });
    assert.deepEqual([first.file, first.text], ['site.xml', 'press/price']);
    assert.match(first.message, /of Press, which is not active\. WordPress prints nothing/);
  });

  it('corrects the closer with the opener', async () => {
    const project = await openProject({ ...ORCHARD, [DRAFT]: block('press/prise', undefined, 'x') });
    assert.equal((await project.applyFix('Change to'))[DRAFT], block('press/price', undefined, 'x'));
  });
});
