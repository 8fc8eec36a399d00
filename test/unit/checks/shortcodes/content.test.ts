import assert from 'node:assert/strict';
import fc from 'fast-check';
import { wxr } from '../../../support/wxr';
import { plugin, problemsOf, withAcme } from '../../shortcodes/fixtures';

describe('shortcodes in content', () => {
  let project;
  before(async () => void (project = await withAcme({})));

  const check = (file, text, ...expected) =>
    it(`${expected.length > 0 ? 'reports' : 'accepts'} ${JSON.stringify(text)} in ${file}`, async () => {
      project.edit(file, text);
      assert.deepEqual(await problemsOf(project, file), expected);
      project.closeDocument(file);
    });
  const html = (text, ...expected) => check('page.html', text, ...expected);
  const php = (code, ...expected) => check('use.php', `<?php ${code}`, ...expected);
  const fixes = (file, text, title, expected) =>
    it(`fixes ${text}`, async () => {
      project.edit(file, text);
      const action = (await project.codeActions(file)).find((candidate) => candidate.title.includes(title));
      assert.equal(project.applyEdit(action.edit)[file], expected);
      assert.deepEqual(await problemsOf(project, file), []);
      project.closeDocument(file);
    });

  describe('unknown', () => {
    html('See [galery] and [sitemapp depth=1].', 'unknown galery', 'unknown sitemapp');
    html(
      '<p>[contact-form-7 id="3"]</p>\n[slider]\nA [my_box] too',
      'unknown? contact-form-7',
      'unknown? slider',
      'unknown? my_box',
    );
    html('[1] [sic] [[escaped]] [[galery]] [read more] [VIDEO] [Gallery] [redacted] [x] [...]');
    html('[sic]');
    html('[re-]applying /[a-z]+/');
    html('$list[galery] a[my_key][other_key] [galery](http://x) [galery][1]');
    html('<style>[galery] a, [data-x] { top: 0 }</style> input[type="text"] [hidden] { }');
    html('<!-- wp:acme/box {"list":["a"],"text":"[galery]"} /--> <code>[galery]</code> <input name="[my_field]">');
    check(
      'page.md',
      '[galery](a) [gallery](b) `[galery]` [sitemapp]\n\n[sitemapp]: http://x\n\n```\n[galery]\n```\n- [ ] x',
    );
    for (const newline of ['\n', '\r\n', '\r']) check('page.md', ['Like so:', '', '    [galery]'].join(newline));
    check('readme.txt', '[vimeo https://vimeo.com/1]');
    check('page.md', 'If 1 < 2:\n\n[galery ids=1]', 'unknown galery');
    check('readme.txt', '[other_plugin id=1]\n[galery]\n== Changelog ==\n[galery]', 'unknown galery');
    check(
      'page.twig',
      '{{ list[galery] }} {# [galery] #} [sitemapp] {{ "[nope]"|shortcodes }}',
      'unknown sitemapp',
      'unknown? nope',
    );
    php(`echo do_shortcode( '[nope]' );`, 'unknown? nope');
    php(`$code = "[nope id=\\"$id\\"]"; echo apply_filters( 'the_content', $code );`, 'unknown? nope');
    php(`echo do_shortcode( sprintf( '[nope id="%d"]', 1 ) ), do_shortcode( "[$tag] [acme_{$x}]" );`, 'unknown? nope');
    php(`if ( shortcode_exists( 'nope' ) ) echo do_shortcode( '[nope]' );`);
    php(`$a = [galery]; $b = '[my_prefix] failed'; preg_match( '/[galery]/', $c ); // [galery]`);
    php(`?><!-- wp:shortcode -->[galery ids="<?php echo 1; ?>"]<!-- /wp:shortcode -->`, 'unknown galery');
    fixes('page.html', '[captoin]x[/captoin]', 'Change to [caption]', '[caption]x[/caption]');
  });

  describe('unknown-attribute', () => {
    html('[sitemap dept=1 DEPTH=2 colour="red" positional]', 'unknown-attribute dept', 'unknown-attribute colour');
    html('[row anything=1] [[sitemap dept=1]] <code>[sitemap dept=1]</code>');
    html('[gallery type="rectangular" colums=3]', 'unknown-attribute colums');
    html('[cmwizard include="siblings"]', 'unknown-attribute include');
    php(`do_shortcode( '[sitemap ' . $name . '="1" dept="' . $depth . '"]' );`, 'unknown-attribute dept');
    fixes('page.html', '[sitemap sortby=title]', 'sort_by', '[sitemap sort_by=title]');
  });

  describe('pairing', () => {
    html('[row][row]x[/row][/row]', 'self-nested [row]');
    html('[row]a[/row][row]b[/row] [row /][item /] [item]x[/item] [[/row]] [[row]x[/row]] [row][row /][/row]');
    html('a [/item] [/rant]', 'stray-closer [/item]', 'stray-closer? [/rant]');
    html('[row][item]x[/row][/item]', 'stray-closer [/item]');
    html('[item title=a] … [item]x[/item]', 'stray-closer [item title=a]');
    html('[item title=/a/]x[/item]', 'stray-closer [/item]');
    check('guide.md', `Use [item] for this.${' And so on.'.repeat(30)} Like so: [item]x[/item]`);
    check('page.twig', '{% if a %}[row text=a]{% else %}[row]{% endif %}x[/row]');
    php(`$a = '[row]'; $a .= '[/row]'; do_shortcode( $a ); do_shortcode( $open . '[/item]' );`);
    php(`do_shortcode( '[row][row]' . $x . '[/row][/row]' );`, 'self-nested [row]');
    fixes('page.html', '[item] [item]x[/item]', 'self-closing', '[item /] [item]x[/item]');
    fixes('page.html', '[row][item]x[/row][/item]', 'Move it', '[row][item]x[/item][/row]');
    html('[row][item]a[/row][item]b[/row][/row]', 'stray-closer [/row]', 'stray-closer [/row]');
    fixes('page.html', '[row][item]a[/row][/row]', 'Change to', '[row][item]a[/item][/row]');
    fixes('page.html', '[row][item]a[/item][/row][/row]', 'Remove', '[row][item]a[/item][/row]');
    fixes('page.html', 'a[/item]', 'Remove', 'a');
  });

  describe('bad-quoting', () => {
    html('[item title=“Hello world”]', 'bad-quoting “Hello world”');
    html('[item title="see [1]"]', 'bad-quoting "see [1]"');
    html('[sitemap style="a b=c]', 'bad-quoting "a b=c');
    html(`[item title="He said “no”, it's ‘fine’" x=’tis 'a b' =http://x?a=1]`);
    php(`do_shortcode( '[item title="' . $title . ']' ); $b = '[item title="';`);
    fixes('page.html', '[item title=“a b”]', 'straight', '[item title="a b"]');
    fixes('page.html', '[item title=&#8221;c d&#8243;]', 'straight', '[item title="c d"]');
    fixes('page.html', '[item title="see [1]" x=1]', 'entities', '[item title="see &#91;1&#93;" x=1]');
    fixes('page.html', '[item title="a b]', 'Close', '[item title="a b"]');
    fixes('page.html', '[item title="a x="b"]', 'Close', '[item title="a" x="b"]');
    fixes('page.html', '[item title="a", x="b"]', 'space', '[item title="a" x="b"]');
    fixes('page.html', '[item title="a"x="b"]', 'space', '[item title="a" x="b"]');
    fixes(
      'use.php',
      '<?php do_shortcode( "[item title=“a b”]" );',
      'straight',
      '<?php do_shortcode( "[item title=\\"a b\\"]" );',
    );
  });

  it('checks any text without failing, and keeps each range inside it', async () => {
    const pieces = [
      ...'[]/"\'=“”<>`\\ \n',
      '[row',
      '[item ',
      '[/row]',
      '[/item]',
      '[row]',
      '[galery',
      'a=',
      '{{',
      '}}',
      '<?php ',
      '?>',
      "do_shortcode('",
      "');",
      '$x',
    ];
    const texts = fc.sample(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }), {
      seed: 5,
      numRuns: 240,
    });
    let found = 0;
    for (const [index, parts] of texts.entries()) {
      const file = ['any.html', 'any.md', 'any.twig', 'any.php'][index % 4];
      project.edit(file, parts.toSpliced(index % 40, 0, '$0').join(''));
      await Promise.all([project.hover(), project.complete(), project.references()]);
      const problems = await project.diagnostics(file);
      assert.ok(
        problems.every(({ text }) => text !== ''),
        parts.join(''),
      );
      found += problems.length;
      project.closeDocument(file);
    }
    assert.ok(found > 50);
  });

  it('checks a post that is opened as a document, unless the site is the sample', async () => {
    const real = await withAcme({ 'site.xml': wxr({ posts: [{ id: 2, content: '[row]' }] }) });
    for (const [site, expected] of [
      [real, ['unknown galery']],
      [project, []],
    ]) {
      site.edit('signpost-post:/2/about.html', '[galery]');
      assert.deepEqual(await problemsOf(site, 'signpost-post:/2/about.html'), expected);
    }
  });

  it('reports inside the posts of an export, but not in revisions or in a form plugin’s own tags', async () => {
    const posts = [
      { id: 1, content: 'One\r\n[galery] ]]> [sitemap dept=1] [/item]' },
      { id: 2, type: 'revision', content: '[galery]' },
      {
        id: 3,
        type: 'wpcf7_contact_form',
        content: '[textarea your-message]\n[submit "Send"]\n[_site_title]\n[your-name]',
      },
    ];
    const found = await problemsOf(await withAcme({ 'site.xml': wxr({ posts }) }));
    assert.deepEqual(found.sort(), ['stray-closer [/item]', 'unknown galery', 'unknown-attribute dept']);
  });

  it('stays silent for a tag that an unresolved registration may be', async () => {
    const more = plugin(`foreach ( get_terms() as $name ) add_shortcode( 'su_' . $name, 'trim' );`);
    const other = await withAcme({ 'more.php': more, 'page.html': '[su_box a=1] [xu_box a=1]' });
    assert.deepEqual(await problemsOf(other), ['unknown? xu_box']);
  });

  it('follows an unsaved edit of the registration', async () => {
    const other = await withAcme({ 'more.php': plugin(''), 'page.html': '[my_box size=1]' });
    assert.deepEqual(await problemsOf(other), ['unknown? my_box']);
    other.edit(
      'more.php',
      plugin(`add_shortcode( 'my_box', fn ( $a ) => shortcode_atts( [ 'width' => 1 ], $a )['width'] );`),
    );
    assert.deepEqual(await problemsOf(other), ['unknown-attribute size']);
    other.edit(
      'more.php',
      plugin(`add_shortcode( 'my_box', fn ( $a ) => shortcode_atts( [ 'size' => 1 ], $a )['size'] );`),
    );
    assert.deepEqual(await problemsOf(other), []);
  });
});
