import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { BARN, CHILD, CLASSIC, ORCHARD, PARENT, pattern, PLUGIN } from './orchard';

const DRAFT = `${CHILD}/templates/draft.html`;
const at = (marked, file = DRAFT, site = ORCHARD) => openProject({ ...site, [file]: marked });
const inBarn = (marked) => at(`<?php ${marked}`, `${CLASSIC}/draft.php`, BARN);
const files = (places) => places.map(({ file }) => file);
const offered = async (project) => (await (await project).complete()).map(({ textEdit }) => textEdit.newText);

describe('names in block themes', () => {
  it('leads from a part to the copy that wins, then to those that it replaces', async () => {
    const project = await at('<!-- wp:template-part {"slug":"foo$0ter"} /-->');
    assert.deepEqual(files(await project.definition()), ['site.xml', `${PARENT}/parts/footer.html`]);
    assert.match(
      await project.hover(),
      /saved in the Site Editor[^]*replaces the one from the parent theme Grove[^]*grove\/credits/,
    );
  });

  it('finds the uses of a part in markup and in theme.json', async () => {
    const project = await at('{ "templateParts": [{ "name": "hea$0der" }] }', `${CHILD}/theme.json`);
    assert.deepEqual(files(await project.references(false)), [
      `${PARENT}/templates/index.html`,
      `${PARENT}/templates/page.html`,
      `${PARENT}/templates/single.html`,
      `${CHILD}/templates/page.html`,
      `${CHILD}/theme.json`,
    ]);
  });

  it('finds the uses of a pattern from its header, in the database too', async () => {
    const project = await at(pattern('grove/cre$0dits', ''), `${PARENT}/patterns/credits.php`);
    assert.deepEqual(await project.references(false).then((all) => all.map(({ file, text }) => [file, text])), [
      ['site.xml', 'grove/credits'],
    ]);
  });

  it('leads to a pattern that PHP registers, and to a synced one', async () => {
    assert.equal(
      (await (await at('<!-- wp:pattern {"slug":"press/ban$0ner"} /-->')).definition())[0].text,
      'press/banner',
    );
    assert.match(await (await at('<!-- wp:block {"ref":4$00} /-->')).hover(), /synced pattern.*“Offer”/);
  });

  it('describes a block, and finds it in posts and PHP strings', async () => {
    const price = await at('<!-- wp:press/pri$0ce /-->');
    assert.match(await price.hover(), /rendered by \[render\.php:1\][^]*`size` \| "small", "large" \| `"small"`/);
    assert.deepEqual(files(await price.references()), ['site.xml', `${PLUGIN}/price/block.json`, DRAFT]);
    const clock = await at("<?php has_block( 'press/clo$0ck' );", `${CHILD}/functions.php`);
    assert.deepEqual(
      (await clock.references()).map(({ line }) => line),
      [5, 6, 1],
    );
  });

  it('knows the blocks of a metadata collection', async () => {
    const project = await at('<!-- wp:press/ma$0p /-->', DRAFT, {
      ...ORCHARD,
      [`${PLUGIN}/more.php`]:
        "<?php wp_register_block_types_from_metadata_collection( __DIR__ . '/build', __DIR__ . '/build/manifest.php' );",
      [`${PLUGIN}/build/manifest.php`]:
        "<?php return array( 'map' => array( 'name' => 'press/map', 'attributes' => array( 'zoom' => array( 'type' => 'number' ) ) ) );",
    });
    assert.match(await project.hover(), /manifest\.php[^]*`zoom` \| number/);
  });

  it('completes names while the block is half typed', async () => {
    assert.deepEqual((await offered(at('<!-- wp:template-part {"slug":"$0\n<!-- wp:spacer {"a":1} /-->'))).sort(), [
      'footer',
      'header',
    ]);
    assert.deepEqual(await offered(at('<!-- wp:pattern {"slug":"gr$0"} /-->')), ['grove/credits', 'press/banner']);
    assert.deepEqual(await offered(at('<!-- wp:navigation {"ref":$0} /-->')), ['30']);
    const blocks = await offered(at('<!-- wp:$0'));
    assert.deepEqual(blocks.slice(0, 2), ['press/price', 'press/clock']);
    assert.ok(blocks.includes('site-title'));
  });

  it('completes attributes and their values', async () => {
    assert.deepEqual(await offered(at('<!-- wp:press/price {"className":"a","$0"} /-->')), ['size']);
    assert.deepEqual(await offered(at('<!-- wp:press/price {"size":"$0"} /-->')), ['small', 'large']);
    assert.deepEqual(await offered(at('<!-- wp:post-title {"isLink":$0} /-->')), ['true', 'false']);
    assert.deepEqual(await offered(at('<!-- wp:group {"style":{"$0"}} /-->')), []);
  });

  it('completes in theme.json', async () => {
    const inJson = (text) => offered(at(text, `${CHILD}/theme.json`));
    assert.ok((await inJson('{ "styles": { "blocks": { "$0": {} } } }')).includes('core/site-title'));
    assert.ok((await inJson('{ "customTemplates": [{ "name": "$0" }] }')).includes('wide'));
  });

  it('looks a name up in its own theme, when that is not the active one', async () => {
    const other = 'wp-content/themes/other';
    const project = await at('<!-- wp:template-part {"slug":"hea$0der"} /-->', `${other}/templates/index.html`, {
      ...ORCHARD,
      [`${other}/style.css`]: '/* Theme Name: Other */',
      [`${other}/parts/header.html`]: '',
    });
    assert.deepEqual(files(await project.definition()), [`${other}/parts/header.html`]);
  });
});

describe('names in classic themes', () => {
  it('leads to the file that is loaded, or to each that may be', async () => {
    const leadsTo = async (code) =>
      files(await (await inBarn(code)).definition()).map((file) => file.slice(CLASSIC.length + 1));
    assert.deepEqual(await leadsTo("get_template_part( 'parts/en$0try', 'page' );"), ['parts/entry.php']);
    assert.deepEqual(await leadsTo("get_template_part( 'parts/en$0try', get_post_type() );"), [
      'parts/entry-post.php',
      'parts/entry.php',
    ]);
    assert.deepEqual(await leadsTo("locate_template( array( 'no$0ne.php', 'footer.php' ) );"), ['footer.php']);
    assert.deepEqual(await leadsTo('get_hea$0der();'), ['header.php']);
  });

  it('finds the other calls that load it', async () => {
    const project = await inBarn("get_template_part( 'parts/entry-po$0st' );");
    assert.deepEqual(files(await project.references(false)), [`${CLASSIC}/draft.php`, `${CLASSIC}/index.php`]);
  });

  it('says in a hover what is tried', async () => {
    assert.match(
      await (await inBarn("get_header( 'sh$0op' );")).hover(),
      /`header-shop\.php`, then `header\.php`[^]*parts\/logo\.php/,
    );
  });

  it('completes slugs and variants', async () => {
    assert.ok((await offered(inBarn("get_template_part( '$0' );"))).includes('parts/logo'));
    assert.deepEqual(await offered(inBarn("get_template_part( 'parts/entry', '$0' );")), ['post']);
  });
});
