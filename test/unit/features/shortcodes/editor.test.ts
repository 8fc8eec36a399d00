import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { ACME, plugin, problemsOf, withAcme } from '../../shortcodes/fixtures';

const places = (found) => found.map(({ file, text }) => `${file} ${text}`);

describe('shortcode hover', () => {
  it('says why there is no preview, then gives the attributes and the callback', async () => {
    const hover = await (await withAcme({ 'page.html': '[site$0map style=tree]' })).hover();
    assert.match(
      hover,
      /^[^\n]*trust[^]*Lists the pages\.\n[^]*\*\*`style`\*\* \| `list` \| `tree`[^]*`depth` \| `2`/i,
    );
    assert.match(hover, /\[acme\\_sitemap\]\(file:.*acme\.php#L9,10\)/);
  });

  for (const [file, text, expected] of [
    [
      'use.php',
      `<?php echo do_shortcode( "\\t[gallery ids=\\"$ids\\" $0]" );`,
      /is computed[^]*`columns` \| `3`[^]*WordPress/,
    ],
    ['use.php', `<?php has_shortcode( $text, 'site$0map' );`, /Lists the pages/],
    ['page.md', '`[[site$0map]]`', /Escaped/],
    ['page.html', '[row]x[/r$0ow]', /Callback: \[an anonymous function\]/],
    ['site.xml', wxr({ posts: [{ id: 1, content: 'a\n[site$0map]' }] }), /Lists the pages/],
  ]) {
    it(`answers in ${file}: ${expected.source}`, async () =>
      assert.match(await (await withAcme({ [file]: text })).hover(), expected));
  }

  it('leaves links, indexes and enclosed text alone', async () => {
    const project = await withAcme({});
    for (const [file, text] of [
      ['a.md', '[gal$0lery](x)'],
      ['a.php', `<?php 'field[gal$0lery]';`],
      ['a.html', '[row]te$0xt[/row]'],
    ]) {
      project.edit(file, text);
      assert.equal(await project.hover(), undefined);
    }
  });

  it('knows a tag that only running reveals', async () => {
    const hidden = plugin(`eval( 'add_shortcode( "my_" . "box", fn () => "Boxed" );' );`);
    const project = await openProject({ 'acme.php': hidden, 'page.html': '[my_$0box]' }, { trusted: true });
    await project.request('signpost/inventory', { live: true });
    await project.request('signpost/render', { content: '[my_box]' });
    assert.match(await project.hover(), /found by running the code/);
    assert.deepEqual(await problemsOf(project), []);
  });
});

describe('shortcode completion', () => {
  let project;
  before(async () => void (project = await withAcme({})));
  const offers = (file, text, expected) =>
    it(text, async () => {
      project.edit(file, text);
      const items = await project.complete();
      const texts = items.map(({ textEdit }) => textEdit.newText);
      if (Array.isArray(expected)) assert.deepEqual(texts, expected);
      else assert.ok(texts.includes(expected), texts.join(' '));
    });

  offers('a.html', '[si$0', 'sitemap$1]');
  offers('a.html', '[$0]', 'row$1]$2[/row');
  offers('a.html', '[r$0 text=1]', 'row');
  offers('a.html', '[row][item]x[/item][sitemap /][/$0', ['row]']);
  offers('a.html', '[sitemap $0 style="a"]', ['depth="${1:2}"', 'sort_by="${1:menu order}"']);
  offers('a.html', '[sitemap depth=1 s$0=1]', ['sort_by', 'style']);
  offers('a.html', '[sitemap style="$0"]', ['list', 'tree']);
  offers('a.html', '[sitemap style=$0', ['"list"', '"tree"']);
  offers('a.html', '[sitemap depth="1 $0', ['2']);
  offers('a.html', '[sitemap] $0', []);
  offers('a.php', '<?php do_shortcode( "[sitemap depth=1 sort_by=a $0]" );', ["style='${1|list,tree|}'"]);
  offers('a.php', `<?php do_shortcode( '[$0' );`, 'gallery$1]');
  offers('a.php', `<?php shortcode_exists( '$0' );`, 'sitemap');
  offers('a.php', `<?php preg_match( '/[$0', $a[1] );`, []);
  offers('a.php', `<?php $a[$0];`, []);
});

describe('shortcode navigation', () => {
  const files = {
    'page.html': '[ro$0w]a[/row] [[row]] [rows] [sitemap depth=1]',
    'notes.md': '[row](link)',
    'site.xml': wxr({ posts: [{ id: 1, content: '[row /] [sitemap Depth=2]' }] }),
    'use.php': `<?php has_shortcode( $a, 'row' ); $b = '[row text="'; $b .= "\\n[/row]"; $c = 'a[row]'; add_filter( 'shortcode_atts_row', 'trim' );`,
  };

  it('goes to the registration, and lists tags as symbols', async () => {
    const project = await withAcme(files);
    assert.deepEqual(places(await project.definition()), ['acme.php row']);
    assert.deepEqual(
      (await project.symbols('smap')).map(({ name }) => name),
      ['sitemap'],
    );
  });

  it('renames a tag everywhere', async () => {
    const changed = await (await withAcme(files)).rename('line');
    assert.deepEqual(changed, {
      'acme.php': ACME.replace("'row'", "'line'"),
      'page.html': '[line]a[/line] [[line]] [rows] [sitemap depth=1]',
      'site.xml': files['site.xml'].replace('[row /]', '[line /]'),
      'use.php': files['use.php'].replaceAll('row', 'line').replace('a[line]', 'a[row]'),
    });
  });

  for (const [code, name, reason] of [
    [`add_shortcode( 'my_' . 'box', 'trim' );`, 'x', /computed at more.php:6/],
    [`const SLUG = 'my_box'; add_shortcode( SLUG, 'trim' );`, 'x', /other code may depend on/],
    [`add_shortcode( 'my_box', fn ( $a, $b, $tag ) => $tag === 'my_box' );`, 'x', /callback is given the tag/],
    [`add_shortcode( 'my_box', 'trim' );`, 'a b', /cannot be a tag/],
    [`add_shortcode( 'my_box', 'trim' );`, 'gallery', /registered already, by WordPress/],
    ['', 'x', /nothing in this workspace registers it/],
  ]) {
    it(`refuses a rename: ${reason.source}`, async () => {
      await assert.rejects(
        (await withAcme({ 'more.php': plugin(code), 'page.html': '[my_$0box]' })).rename(name),
        reason,
      );
    });
  }

  it('refuses a rename that a compressed export would miss', async () => {
    const project = await withAcme({ 'page.html': '[ro$0w]', 'site.xml.gz': gzipSync(files['site.xml']) });
    await assert.rejects(project.rename('line'), /site.xml.gz, which is compressed/);
  });

  it('renames a constant that is called a tag', async () => {
    const code = plugin(`class A { const TAG = 'my_box'; } add_shortcode( A::TAG, 'trim' );`);
    const project = await withAcme({ 'more.php': code, 'page.html': '[my_$0box]' });
    assert.deepEqual(await project.rename('x'), { 'more.php': code.replace('my_box', 'x'), 'page.html': '[x]' });
  });

  it('links an attribute with its default, from either end', async () => {
    const project = await withAcme({ ...files, 'page.html': '[sitemap dep$0th=1]' });
    const expected = ['acme.php depth', 'page.html depth', 'site.xml Depth'];
    assert.deepEqual(places(await project.definition()), ['acme.php depth']);
    assert.deepEqual(places(await project.references()), expected);
    await assert.rejects(project.rename('levels'), /not every use can be seen/);
    project.edit(
      'acme.php',
      ACME.replace("'depth'", () => "'de$0pth'"),
    );
    assert.deepEqual(places(await project.references()), expected);
  });

  it('puts uses and a preview over each registration', async () => {
    const loop = plugin(`foreach ( [\n'one',\n'two',\n] as $tag ) add_shortcode( $tag, 'trim' );`);
    const project = await withAcme({ ...files, 'more.php': loop });
    const lenses = async (file) =>
      (await project.codeLenses(file)).map(({ range, command }) => `${range.start.line + 1} ${command.title}`);
    assert.deepEqual((await lenses('acme.php')).slice(0, 3), ['7 [sitemap]: 2 uses', '7 Preview', '13 [row]: 3 uses']);
    assert.deepEqual(await lenses('more.php'), ['7 [one]: 0 uses', '7 Preview', '8 [two]: 0 uses', '8 Preview']);
  });
});

describe('the Shortcodes tree', () => {
  async function outline(project, parent?, indent = '') {
    const lines = [];
    for (const { id, label, description, children } of await project.tree('shortcodes', parent)) {
      lines.push(`${indent}${label}${description ? ` (${description})` : ''}`);
      if (children) lines.push(...(await outline(project, id, `${indent}  `)));
    }
    return lines;
  }

  it('is empty with nothing to show', async () => {
    assert.deepEqual(await outline(await openProject({ 'acme.php': plugin('') })), []);
  });

  it('shows uses by post, and what is unregistered, unused or unresolved', async () => {
    const project = await withAcme({
      'acme.php': `${ACME}add_shortcode( 'acme_' . get_locale_name(), 'trim' );`,
      'site.xml': wxr({
        posts: [{ id: 1, title: 'About', content: '[sitemap] [sitemap depth=1] [old_form id=2] [acme_en a=1]' }],
      }),
      'parts/footer.html': '[gallery] [row /] [[item]]',
    });
    assert.deepEqual(await outline(project), [
      'Acme (3 shortcodes, 3 uses)',
      '  [item] (0 uses)',
      '  [row] (1 use)',
      '    footer.html (parts)',
      '      [row /]',
      '  [sitemap] (2 uses)',
      '    About (/about/, 2 uses)',
      '      [sitemap]',
      '      [sitemap depth=1]',
      'WordPress (1 shortcode, 1 use)',
      '  [gallery] (1 use)',
      '    footer.html (parts)',
      '      [gallery]',
      'Used but not registered (1)',
      '  [old_form] (1 use)',
      '    About (/about/)',
      '      [old_form id=2]',
      'Never used (1)',
      '  [item] (Acme)',
      'Unresolved (1)',
      '  [acme_…] (acme.php:16)',
    ]);
  });
});
