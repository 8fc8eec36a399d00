import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { plugin, problemsOf } from '../../shortcodes/fixtures';

describe('shortcodes in code', () => {
  let project;
  before(async () => {
    project = await openProject({
      'acme.php': plugin(''),
      'templates/box.php': '<div><?= $title ?></div>',
      'functions.php': '<?php if ( PHP_VERSION_ID < 50600 ) { echo 1; } function acme_helper() { echo 1; }',
    });
  });

  const check = (code, ...expected) =>
    it(`${expected.length > 0 ? 'reports' : 'accepts'} ${code}`, async () => {
      project.edit('acme.php', plugin(code));
      assert.deepEqual(await problemsOf(project), expected);
    });
  const callback = (body, rest = '') => `add_shortcode( 'box', 'box' ); function box( $atts ) { ${body} } ${rest}`;
  const body = (code, ...expected) => check(callback(code), ...expected);
  const fixes = (code, title, expected, headers = '') =>
    it(`fixes ${code}`, async () => {
      project.edit('acme.php', plugin(code, headers));
      assert.deepEqual(await project.applyFix(title), { 'acme.php': plugin(expected, headers) });
      assert.deepEqual(await problemsOf(project), []);
    });

  describe('invalid-name', () => {
    check(
      `add_shortcode( 'my box', 'trim' ); add_shortcode( 'a' . '/b', 'trim' );`,
      'invalid-name my box',
      "invalid-name add_shortcode( 'a' . '/b', 'trim' )",
    );
    check(`add_shortcode( '', 'trim' );`, "invalid-name add_shortcode( '', 'trim' )");
    check(`add_shortcode( 'my-box', 'trim' ); add_shortcode( 'größe', 'trim' );`);
    fixes(`add_shortcode( '[my box]', 'trim' );`, 'my_box', `add_shortcode( 'my_box', 'trim' );`);
  });

  describe('duplicate', () => {
    const [a, b] = [`add_shortcode( 'box', 'trim' );`, `add_shortcode( 'box', 'strval' );`];
    check(`${a} ${b}`, 'duplicate box');
    check(`${a} ${a}`);
    check(`${a} remove_shortcode( 'box' ); ${b}`);
    check(`${a} if ( ! shortcode_exists( 'box' ) ) { ${b} }`);
    check(`if ( rand() ) { ${a} } else { ${b} }`);
    check(`add_shortcode( 'gallery', 'trim' );`);

    it('tells both plugins, and ignores a theme that is not active', async () => {
      const other = await openProject({
        'plugins/a/a.php': plugin(a),
        'plugins/b/b.php': plugin(b),
        'themes/one/style.css': '/* Theme Name: One */',
        'themes/two/style.css': '/* Theme Name: Two */',
        'themes/two/functions.php': `<?php ${a}`,
        'signpost.json': '{ "theme": "one" }',
      });
      assert.deepEqual(
        (await other.diagnostics()).map(({ file }) => file),
        ['plugins/a/a.php', 'plugins/b/b.php'],
      );
    });

    it('names the winner by the order of hooks', async () => {
      project.edit('acme.php', plugin(`add_action( 'init', function () { ${a} } ); ${b}`));
      assert.match((await project.diagnostics())[0].message, /trim \(acme.php:6\) wins/);
    });
  });

  describe('prints-output', () => {
    body(`echo 'a'; echo 'b';`, "prints-output echo 'a';");
    body(`?> <p>Hi</p> <?php`, 'prints-output <p>Hi</p>');
    body(`include __DIR__ . '/templates/box.php';`, "prints-output include __DIR__ . '/templates/box.php'");
    body(
      `return wp_list_pages( 'title_li=&child_of=' . get_the_ID() );`,
      "prints-output wp_list_pages( 'title_li=&child_of=' . get_the_ID() )",
    );
    body(`acme_helper();`, 'prints-output acme_helper()');
    body(
      `ob_start(); if ( empty( $atts['id'] ) ) { return ''; } echo 1; return ob_get_clean();`,
      'prints-output ob_start()',
    );
    body(`ob_start(); echo 1; return ob_get_contents();`, 'prints-output ob_start()');
    body(`ob_start(); echo 1;`, 'prints-output ob_start()');
    body(
      `ob_start(); if ( $atts ) { return ob_get_clean(); } acme_helper(); ?><p></p><?php $a = ob_get_contents(); ob_end_clean(); return $a;`,
    );
    body(
      `return wp_list_pages( [ 'echo' => false ] ) . wp_list_pages( 'echo=0' ) . wp_nav_menu( $atts ) . print_r( 1, true );`,
    );
    body(
      `require_once __DIR__ . '/functions.php'; add_action( 'wp_footer', function () { echo 1; } ); ?>\n<?php return '';`,
    );
    body(`if ( $atts['echo'] ) { echo 1; } if ( isset( $_GET['raw'] ) ) { echo 2; exit; } return '';`);
    check(callback(`return draw( false );`, `function draw( $now = true ) { if ( $now ) { echo 1; } return 1; }`));
    fixes(callback(`echo 'a';`), 'Capture', callback(`ob_start(); echo 'a'; return ob_get_clean();`));
    fixes(
      callback(`echo 'a'; return 'b';`),
      'Capture',
      callback(`ob_start(); echo 'a'; echo 'b'; return ob_get_clean();`),
    );
    fixes(
      callback(`return wp_list_pages( 'depth=1' );`),
      'return its output',
      callback(`return wp_list_pages( 'echo=0&depth=1' );`),
    );
    fixes(
      callback(`return wp_nav_menu( [ 'depth' => 1 ] );`),
      'return its output',
      callback(`return wp_nav_menu( [ 'echo' => false, 'depth' => 1 ] );`),
    );
  });

  describe('attribute-case', () => {
    body(`return $atts['boxColor'];`, 'attribute-case boxColor');
    body(`$a = shortcode_atts( [ 'boxcolor' => '' ], $atts ); return $a['boxColor'];`, 'attribute-case boxColor');
    body(`extract( shortcode_atts( [ 'boxColor' => '' ], $atts ) ); return $boxColor;`, 'attribute-case boxColor');
    body(`$list = array_merge( [ 'a' => 1 ], (array) $atts['list'] ); return $list['ID'];`);
    body(`return $atts['block_template'] . $atts['className'];`);
    body(`return $atts['boxColor'] ?? $atts['boxcolor'];`);
    body(`$atts['boxColor'] = $atts['color']; return shortcode_atts( [ 'boxColor' => '' ], $atts )['boxColor'];`);
    check(callback(`return $atts['className'];`, `register_block_type( 'a/b', [ 'render_callback' => 'box' ] );`));
    fixes(
      callback(`$a = shortcode_atts( [ 'boxColor' => '' ], $atts ); return $a['boxColor'];`),
      'boxcolor',
      callback(`$a = shortcode_atts( [ 'boxcolor' => '' ], $atts ); return $a['boxcolor'];`),
    );
  });

  describe('array-atts', () => {
    const typed = (type) => `add_shortcode( 'box', function ( ${type}$atts ) { return ''; } );`;
    check(typed('array '));
    for (const [type, version, expected] of [
      ['array ', '6.4.2', ['array-atts array']],
      ['?array ', '5', ['array-atts ?array']],
      ['array|string ', '6.0', []],
      ['array ', '6.5', []],
      ['array ', '6.10', []],
    ]) {
      it(`judges ${type}with WordPress ${version}`, async () => {
        project.edit('acme.php', plugin(typed(type), `Requires at least: ${version}`));
        assert.deepEqual(await problemsOf(project), expected);
      });
    }
    fixes(
      typed('array '),
      'Accept a string',
      typed('').replace('return', () => '$atts = $atts ? (array) $atts : array(); return'),
      'Requires at least: 6.0',
    );
  });
});
