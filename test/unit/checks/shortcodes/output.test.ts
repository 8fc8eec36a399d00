import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const plugin = (code) => `<?php\n/* Plugin Name: P */\n${code}`;
const box = (body) =>
  plugin(`add_shortcode( 'year', fn () => '2026' );
add_shortcode( 'box', function ( $atts, $content = '' ) {
$a = shortcode_atts( array( 'x' => '' ), $atts );
${body}
} );`);
const found = async (project, id) => (await project.diagnostics()).filter(({ code }) => code === id);

describe('shortcode/unescaped-attribute', () => {
  const ID = 'shortcode/unescaped-attribute';

  for (const marked of [
    `return '<b class="' . ⟦$a['x']→esc_attr( $a['x'] )⟧ . '">';`,
    `return '<b>' . ⟦trim( $atts['y'] )→esc_html( trim( $atts['y'] ) )⟧ . '</b>';`,
    `extract( $a ); return "<a href='⟦$x→" . esc_url( $x ) . "⟧'>go</a>";`,
    `return "<b title='⟦$a[x]→" . esc_attr( $a['x'] ) . "⟧'>";`,
    `return "<hr>⟦{$a['x']}"→" . esc_html( $a['x'] )⟧;`,
    `return sprintf( '<b id="%d" class="%s">', $a['x'], ⟦$a['x']→esc_attr( $a['x'] )⟧ );`,
    `$x = sanitize_text_field( $a['x'] ); return '<b class="' . ⟦$x→esc_attr( $x )⟧ . '">' . $x;`,
    `$x = esc_attr( $a['x'] ); return '<a href="' . ⟦$x→esc_url( $x )⟧ . '" title="' . $x . '">';`,
    `$c = 'is-' . $a['x']; $out = '<b'; if ( $a['x'] ) $out .= ' class="' . ⟦$c→esc_attr( $c )⟧ . '"'; return $out . '>';`,
    `$b = shortcode_atts( [ 'before' => '<li>' ], $atts ); return ⟦$b['before']→wp_kses_post( $b['before'] )⟧ . 'x';`,
    `ob_start(); ?><b class="<?php echo ⟦$a['x']→esc_attr( $a['x'] )⟧; ?>"><?php return ob_get_clean();`,
  ]) {
    it(`fixes ${marked}`, async () => {
      const version = (part) => box(marked.replace(/⟦([^→]*)→([^⟧]*)⟧/g, part));
      const project = await openProject({ 'p.php': version('$1') });
      assert.equal((await found(project, ID)).length, 1);
      assert.equal((await project.applyFix('Escape with'))['p.php'], version('$2'));
      assert.deepEqual(await found(project, ID), []);
    });
  }

  it('follows a value into a template, and offers no fix where none fits', async () => {
    const project = await openProject({
      'p.php': box(`extract( $a ); ob_start(); include __DIR__ . '/view.php'; return ob_get_clean();`),
      'view.php': `<b>\n<script>go( <?= $x ?> )</script>`,
    });
    const [{ file, line, fixes }] = await found(project, ID);
    assert.deepEqual([file, line, fixes], ['view.php', 2, []]);
  });

  for (const body of [
    `return '<b id="' . (int) $a['x'] . absint( $a['x'] ) . sprintf( '%d', $a['x'] ) . '">';`,
    `if ( ! in_array( $a['x'], [ 'a', 'b' ], true ) ) return ''; return '<b class="' . $a['x'] . '">';`,
    `$known = [ 'a' => 1 ]; return isset( $known[ $a['x'] ] ) ? '<b class="' . $a['x'] . '">' : '';`,
    `switch ( $a['x'] ) { case 'h2': return "<{$a['x']}>"; } return '';`,
    `return '<b class="' . elsewhere( $a['x'] ) . '">';`,
    `$a = array_map( 'esc_attr', $a ); return '<b class="' . $a['x'] . '">';`,
    `foreach ( $a as &$value ) $value = esc_attr( $value ); return '<b class="' . $a['x'] . '">';`,
    `return wp_kses_post( '<b class="' . $a['x'] . '">' );`,
    `return do_shortcode( '[year in="' . $a['x'] . '"]' );`,
    `return '<a href="/tag/' . esc_attr( $a['x'] ) . '"><img src="' . esc_attr( $a['x'] ) . '">' . $content;`,
    `$t = $a['x']; $ids = elsewhere(); if ( ! $ids ) return ''; foreach ( $ids as $id ) $t = 'x'; return $t;`,
    `$log = '<b>' . $a['x']; return '<b>';`,
  ]) {
    it(`is silent on ${body}`, async () =>
      assert.deepEqual(await found(await openProject({ 'p.php': box(body) }), ID), []));
  }
});

describe('shortcode/not-expanded', () => {
  const ID = 'shortcode/not-expanded';
  const nested = (body) => openProject({ 'p.php': box(body), 'a.html': '[box]In [year][/box]' });

  it('fixes a callback that prints its content as it is', async () => {
    const project = await nested(`return '<div>' . wpautop( $content ) . '</div>';`);
    assert.match((await project.applyFix('Expand'))['p.php'], /do_shortcode\( wpautop\( \$content \) \)/);
    assert.deepEqual(await found(project, ID), []);
  });

  for (const body of [
    `return do_shortcode( "<div>$content</div>" );`,
    `return apply_filters( 'the_content', $content );`,
    `return $a['x'] ? elsewhere( $content ) : $content;`,
    `return '<pre>' . $content . '</pre>';`,
    `return esc_html( $content );`,
  ]) {
    it(`is silent on ${body}`, async () => assert.deepEqual(await found(await nested(body), ID), []));
  }

  it('marks a pattern that a template brings in, a Custom HTML widget, and no other', async () => {
    const pattern = (slug) =>
      `<?php\n/**\n * Title: T\n * Slug: t/${slug}\n */\n?>\n<!-- wp:html -->[gallery]<!-- /wp:html -->`;
    const project = await openProject({
      'style.css': '/* Theme Name: T */',
      'templates/index.html': '<!-- wp:pattern {"slug":"t/footer"} /-->[gallery]',
      'patterns/footer.php': pattern('footer'),
      'patterns/post.php': pattern('post'),
      'site.sql': dump({
        posts: [{ id: 1, title: 'A', content: '<!-- wp:pattern {"slug":"t/post"} /-->' }],
        options: {
          widget_custom_html: { 2: { content: '[gallery]' } },
          widget_text: { 2: { text: '[gallery]' } },
          sidebars_widgets: { side: ['custom_html-2', 'text-2'] },
        },
      }),
    });
    const files = async () => (await found(project, ID)).map(({ file }) => file);
    assert.deepEqual(await files(), ['patterns/footer.php', 'signpost-post:/widgets/custom_html-2.html']);
    project.write({
      'functions.php': `<?php add_filter( 'widget_text', 'do_shortcode' );
        add_filter( 'render_block', fn ( $html ) => do_shortcode( $html ) );`,
    });
    assert.deepEqual(await files(), []);
  });
});

describe('shortcode/autop', () => {
  const ID = 'shortcode/autop';
  const WRAPS = `return "<div>\\n<b>" . do_shortcode( $content ) . '</b></div>';`;

  it('changes a template’s Shortcode block', async () => {
    const project = await openProject({
      'style.css': '/* Theme Name: T */',
      'functions.php': box(WRAPS).replace('Plugin Name', ''),
      'templates/index.html':
        '<!-- wp:shortcode -->[box]<!-- /wp:shortcode --><!-- wp:shortcode -->[year]<!-- /wp:shortcode -->',
    });
    assert.equal((await found(project, ID)).length, 1);
    assert.match(
      (await project.applyFix('Custom HTML'))['templates/index.html'],
      /^<!-- wp:html -->\[box\]<!-- \/wp:html/,
    );
  });

  it('marks classic content that puts a block into a paragraph, or paragraphs into it', async () => {
    const contents = ['See [box] here', '[box]\nOne\n\nTwo\n[/box]', 'One\n\n[box]Two[/box]\n\nIn [year].'];
    const project = await openProject({
      'p.php': box(WRAPS),
      'site.xml': wxr({ posts: contents.map((content, at) => ({ id: at + 1, content })) }),
    });
    const [beside, around, ...others] = (await found(project, ID)).map(({ message }) => message);
    assert.match(beside, /into a paragraph/);
    assert.match(around, /no partner/);
    assert.deepEqual(others, []);
    project.write({ 'p.php': `${box(WRAPS)} remove_filter( 'the_content', 'wpautop' );` });
    assert.deepEqual(await found(project, ID), []);
  });
});
