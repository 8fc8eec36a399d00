import assert from 'node:assert/strict';
import { eventually } from '../../../support/eventually';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { describeProblem, plugin, rendered } from '../../engine/support';

const SITE = wxr({
  posts: [
    { id: 1, title: 'About', menuOrder: 1, content: 'Intro\n\n<!-- wp:html -->[who]<!-- /wp:html -->' },
    { id: 2, title: 'Team', parent: 1 },
    { id: 3, title: 'Shop', menuOrder: 2 },
    { id: 4, title: 'Note', type: 'post', terms: { category: ['news'] } },
  ],
  terms: [{ id: 7, slug: 'news', name: 'News' }],
  menus: [
    {
      slug: 'main',
      items: [
        { id: 50, post: 1, description: 'Who we are' },
        { id: 51, post: 2, parent: 50 },
      ],
    },
    { slug: 'legal', items: [{ id: 60, post: 3 }] },
  ],
});
const PLUGIN = plugin(
  'P',
  `
  add_shortcode( 'who', fn() => ( current_user_can( 'edit_pages' ) ? 'editor' : 'visitor' ) . ' at ' . get_the_title() );
  add_shortcode( 'box', function ( $atts, $content ) {
    $atts = shortcode_atts( [ 'title' => 'Box', 'tone' => 'plain' ], $atts );
    wp_enqueue_style( 'box', plugins_url( 'box.css', __FILE__ ) );
    wp_enqueue_style( 'remote', 'https://fonts.example/f.css' );
    return "<div>{$atts['title']}:" . do_shortcode( $content ) . '</div>';
  } );
  add_shortcode( 'count', fn( $atts, $content ) => substr_count( do_shortcode( $content ), '<li' ) );
  add_shortcode( 'noisy', function () { echo 'early';
    return $missing . 'late'; } );
  add_shortcode( 'broken', fn() => get_post( 0 )->nope() );
  add_shortcode( 'link', fn() => '<a href="command:evil">a</a> [b](command:evil)' );
  add_action( 'parse_request', function ( $wp ) { if ( 'ping' === $wp->request ) { wp_send_json( [ 'by' => $_SERVER['REQUEST_METHOD'] ], 201 ); } } );
  add_action( 'template_redirect', function () { if ( 'old' === $GLOBALS['wp']->request ) { wp_redirect( home_url( '/shop/' ), 301 ); exit; } }, 1 );
  add_action( 'init', fn() => add_rewrite_rule( '^people/(\\w+)$', 'index.php?person=$matches[1]', 'top' ) );
  add_filter( 'query_vars', fn( $vars ) => [ ...$vars, 'person' ] );
  add_filter( 'template_include', fn( $file ) => get_query_var( 'person' ) ? __DIR__ . '/person.php' : $file );
  add_filter( 'the_posts', fn( $posts, $query ) => 'virtual' === $query->get( 'name' ) ? [ new WP_Post( (object) [ 'ID' => -1, 'post_title' => 'Made up', 'filter' => 'raw' ] ) ] : $posts, 10, 2 );
  add_action( 'init', function () { if ( '/early' === $_SERVER['REQUEST_URI'] ) { exit( 'routed' ); } } );`,
);
const FUNCTIONS = `<?php
register_nav_menus( [ 'primary' => 'Primary', 'footer' => 'Footer' ] );
function top_of( $post ) { return $post->post_parent ?: $post->ID; }
function branch( $title = 'Branch' ) { global $post; echo "<h2>$title</h2>"; wp_list_pages( 'title_li=&child_of=' . top_of( $post ) ); }
function sidebar() { branch( 'Side' ); }
function shout( $title ) { return strtoupper( $title ); }
function shouting_menu() { add_filter( 'nav_menu_item_title', 'shout' ); wp_nav_menu( [ 'theme_location' => 'footer' ] ); }
`;
const WALKER = `<?php
namespace Acme;
class Described extends \\Walker_Nav_Menu {
  public function start_el( &$output, $item, $depth = 0, $args = null, $id = 0 ) { $output .= "<li>$item->title/$item->description"; }
}
abstract class Base extends \\Walker_Page {}
class Ids extends Base { public function start_el( &$output, $page, $depth = 0, $args = [], $current = 0 ) { $output .= "<li>id $page->ID"; } }
class Comments extends \\Walker_Comment {}
`;

describe('previews', () => {
  let p;
  const preview = (params) => p.request('signpost/preview', params);
  const textOf = (html) =>
    html
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
      .trim();
  const targetAt = (name, marked) => {
    p.edit(name, marked);
    return p.request('signpost/previewTarget', { uri: p.uri(name), position: p.cursor.position });
  };
  const previewAt = async (marked, params = {}, name = 'themes/t/part.php') =>
    preview({ ...(await targetAt(name, marked)), ...params });
  const hoverAt = async (name, marked) => {
    p.edit(name, marked);
    return eventually(async () => {
      const hover = await p.hover();
      assert.doesNotMatch(hover ?? '', /No preview yet/);
      return hover;
    });
  };

  before(async () => {
    p = await openProject(
      {
        'site.xml': SITE,
        'signpost.json': { menuLocations: { primary: 'main', footer: 'legal' } },
        'plugins/p/p.php': PLUGIN,
        'plugins/p/box.css': '@import "more.css"; div { background: url(dot.png) }',
        'plugins/p/more.css': 'p { color: teal }',
        'plugins/p/dot.png': 'png',
        'plugins/p/person.php': "<?php echo 'Hello ', get_query_var( 'person' );",
        'themes/t/style.css': '/* Theme Name: T */',
        'themes/t/index.php': '<?php while ( have_posts() ) { the_post(); the_title(); }',
        'themes/t/functions.php': FUNCTIONS,
        'themes/t/walker.php': WALKER,
        'themes/t/part.php': '<?php',
      },
      { trusted: true },
    );
  });
  after(() => p.close());

  it('answers a hover at once while WordPress starts, and with the output later', async () => {
    p.edit('page.html', '[wh$0o]');
    assert.match(await p.hover(), /No preview yet: WordPress is starting/);
    assert.match(
      await hoverAt('page.html', '[box]x [who][/b$0ox]'),
      /Box:x visitor at Note\n\n---\n\nRun in WordPress 6\.5\.5 at `\/`/,
    );
  });

  it("lets no command link of the output's into a hover", async () => {
    const hover = await hoverAt('page.html', '[li$0nk]');
    assert.match(hover, /a \\\[b\\\]\\\(command:evil\\\)/);
    assert.doesNotMatch(hover, /\]\(command:evil/);
  });

  it('renders at a URL, for a visitor or an editor', async () => {
    assert.deepEqual(await rendered(p, '[who] [[who]]', '/about/team/'), {
      html: 'visitor at Team [who]',
      problems: [],
    });
    const subject = { kind: 'shortcodes', content: '[who]' };
    assert.equal((await preview({ subject, url: 'http://other.test/shop/', user: 'editor' })).html, 'editor at Shop');
  });

  it('hands the menu wizard to the simulation, also inside a shortcode that reads its output', async () => {
    const alone = await rendered(p, '[cmwizard menu=main]', '/about/');
    assert.equal(
      (await rendered(p, '[box][cmwizard menu=main][/box]', '/about/')).html,
      `<div>Box:${alone.html}</div>`,
    );
    assert.equal((await rendered(p, '[count][cmwizard menu=main][/count]', '/about/')).html, '2');
  });

  it("points warnings, stray output and fatal errors at the user's line", async () => {
    assert.deepEqual(await rendered(p, 'a [noisy]'), {
      html: 'earlya late',
      problems: [
        'plugins/p/p.php:12 warning: Warning: Undefined variable $missing',
        'plugins/p/p.php:11 warning: [noisy] printed output, which lands above the content. Return it instead: early',
      ],
    });
    assert.match(
      (await rendered(p, '[broken]')).problems.join(),
      /^plugins\/p\/p.php:13 error: Uncaught Error: Call to/,
    );
  });

  it('renders a whole post or document with blocks and paragraphs, on its own page', async () => {
    const post = await previewAt(SITE.replace('Intro', 'In$0tro'), {}, 'site.xml');
    assert.deepEqual([post.title, textOf(post.html)], ['About', 'Intro visitor at About']);
    assert.match((await previewAt('one$0\n\ntwo', {}, 'page.html')).html, /^<p>one<\/p>\n<p>two<\/p>/);
  });

  it('follows an unsaved edit to the export', async () => {
    p.edit('site.xml', SITE.replace('Team', 'Crew'));
    assert.equal((await rendered(p, '[who]', '/about/team/')).html, 'visitor at Crew');
    p.edit('site.xml', SITE);
  });

  it('offers and applies attributes, whatever characters they hold', async () => {
    const subject = { kind: 'shortcodes', content: '[box tone=loud extra="1"]x[/box]' };
    const { html, attributes } = await preview({ subject, attributes: { title: `a "b" 'c' [d] \\`, extra: null } });
    assert.equal(html, `<div>a "b" 'c' [d] \\:x</div>`);
    assert.deepEqual(
      attributes.map(({ name }) => name),
      ['title', 'tone'],
    );
    assert.deepEqual(attributes[1], { name: 'tone', value: 'loud', default: 'plain' });
  });

  it('inlines the stylesheets that the code enqueued', async () => {
    const { document, stylesheets } = await preview({ subject: { kind: 'shortcodes', content: '[box]' } });
    assert.match(document, /p \{ color: teal \} div \{ background: url\("data:image\/png;base64,cG5n"\) \}/);
    const named = (name) => stylesheets.find((sheet) => sheet.name === name);
    assert.equal(p.nameOf(named('box').location.uri), 'plugins/p/box.css');
    assert.equal(named('remote').loaded, false);
  });

  for (const [code, expected, url] of [
    [`wp_list_$0pages( 'title_li=&depth=1' );`, 'About Shop'],
    [`wp_page_$0menu( [ 'show_home' => true, 'echo' => false ] );`, 'Home About Team Shop'],
    [`wp_list_$0categories( 'title_li=' );`, 'News'],
    [`wp_nav_$0menu( [ 'theme_location' => 'footer' ] );`, 'Shop'],
    [`foreach ( get_$0pages( [ 'child_of' => 1 ] ) as $page ) {}`, 'Team (ID 2)'],
    [
      `$a = [ 'title_li' => '' ]; ?><p>x</p><?php if ( $post->post_parent ) : $a['include'] = $post->ID ?>y<?php else : $a['include'] = 3; endif; if ( false ) wp_list_pages( $a$0 );`,
      'Team',
      '/about/team/',
    ],
    [
      `function f( $atts, $unused ) { extract( shortcode_atts( [ 'top' => 1 ], $atts ) ); return wp_list_$0pages( "echo=0&title_li=&child_of=$top" ); }`,
      'Team',
    ],
    [`foreach ( [ 3, 1 ] as $id ) { wp_list_$0pages( [ 'include' => $id, 'title_li' => '' ] ); }`, 'Shop'],
    [
      `namespace Site;\nuse Acme\\Described as D;\nwp_nav_$0menu( [ 'menu' => 'legal', 'walker' => new D() ] );`,
      'Shop/',
    ],
    [
      `class K { const TOP = 1; private $t = 'T'; function m() { wp_list_$0pages( [ 'child_of' => self::TOP, 'title_li' => $this->t ] ); } }`,
      'T Team',
    ],
    [`bra$0nch( 'Here' );`, 'Here Team', '/about/team/'],
    [`side$0bar();`, 'Side Team', '/about/'],
    [`function own$0( $args ) { wp_list_pages( $args + [ 'title_li' => '', 'include' => 3 ] ); }`, 'Shop'],
  ]) {
    it(`runs ${code}`, async () => {
      const { html, problems } = await previewAt(`<?php ${code}`, { url });
      assert.deepEqual([textOf(html), problems], [expected, []]);
    });
  }

  it('shows a call on hover, links its warnings to their line, and says what it cannot know', async () => {
    const file = 'themes/t/part.php';
    assert.match(await hoverAt(file, `<?php wp_list_$0pages( 'title_li=' );`), /^> - \[About\].*\n> {3}- \[Team\]/);
    assert.match(
      await hoverAt(file, `<?php function f( $id ) { get_$0pages( "child_of=$id" ); }`),
      /depends on \\\$id/,
    );
    assert.equal(await hoverAt(file, '<?php top_$0of( $post );'), undefined);
    const { problems } = await previewAt('<?php\n\n$a = $nope;\nwp_list_$0pages( "depth=$a" );');
    assert.deepEqual(
      problems.map((problem) => describeProblem(p, problem)),
      [`${file}:3 warning: Warning: Undefined variable $nope`],
    );
  });

  it('previews a menu or a list through a walker or a filter, from its CodeLens', async () => {
    const lensesOf = async (name) =>
      (await p.codeLenses(name)).filter(({ command }) => command.command === 'signpost.openPreview');
    const through = async (lens, params) => textOf((await preview({ ...lens.command.arguments[0], ...params })).html);
    const walkers = await lensesOf('themes/t/walker.php');
    assert.deepEqual(
      walkers.map(({ range, command }) => [range.start.line + 1, command.title]),
      [
        [3, 'Preview menu'],
        [7, 'Preview list'],
      ],
    );
    assert.equal(await through(walkers[0]), 'About/Who we are Team/');
    assert.equal(await through(walkers[0], { menu: 'location footer' }), 'Shop/');
    assert.equal(await through(walkers[1]), 'id 1 id 2 id 3');
    const [filter] = await lensesOf('themes/t/functions.php');
    assert.equal(await through(filter), 'ABOUT TEAM');
  });

  it('says so when a Twig template has no Timber', async () => {
    const { problems } = await previewAt('{% for item in menu.items %}$0{% endfor %}', {}, 'themes/t/menu.twig');
    assert.match(problems[0].message, /Timber, which is not installed/);
  });

  it('serves a URL as a whole request', async () => {
    const serve = async (url, method?) => {
      const { page, html } = await preview({ subject: { kind: 'page', method }, url });
      return [page.status, page.redirect ?? page.template?.path, page.endedIn, html];
    };
    assert.deepEqual(await serve('/people/ann'), [301, 'http://example.test/people/ann/', 'template_redirect', '']);
    assert.deepEqual(await serve('/people/ann/'), [200, 'plugins/p/person.php', undefined, 'Hello ann']);
    assert.deepEqual(await serve('/ping', 'post'), [201, undefined, 'parse_request', '{"by":"POST"}']);
    assert.deepEqual(await serve('/old/'), [301, 'http://example.test/shop/', 'template_redirect', '']);
    assert.deepEqual(await serve('/virtual/'), [200, 'themes/t/index.php', undefined, 'Made up']);
    assert.deepEqual(await serve('/early'), [200, undefined, 'init', 'routed']);
    assert.deepEqual(await serve('/nothing/'), [404, 'themes/t/index.php', undefined, '']);
  });
});

describe('a post type shown under a page', () => {
  it('previews through the filter that marks that page, as seen from one of its posts', async () => {
    const posts = [
      { id: 1, title: 'Crew' },
      { id: 2, title: 'Shop' },
      { id: 3, title: 'Skipper', type: 'member' },
    ];
    const p = await openProject(
      {
        'site.xml': wxr({
          posts,
          menus: [
            {
              slug: 'main',
              items: [
                { id: 50, post: 1 },
                { id: 51, post: 2 },
              ],
            },
          ],
        }),
        'p.php': plugin(
          'P',
          `add_action( 'init', fn() => register_post_type( 'member', [ 'public' => true, 'rewrite' => [ 'slug' => 'crew' ] ] ) );
          function mark_$0crew( $classes, $item ) { return is_singular( 'member' ) && 1 == $item->object_id ? [ 'holds-member' ] : []; }
          add_filter( 'nav_menu_css_class', 'mark_crew', 10, 2 );`,
        ),
      },
      { trusted: true },
    );
    const target = await p.request('signpost/previewTarget', { uri: p.uri('p.php'), position: p.cursor.position });
    const htmlAt = async (url) => (await p.request('signpost/preview', { ...target, url })).html;
    assert.match(await htmlAt('/crew/skipper/'), /class="holds-member"><a [^>]*>Crew</);
    assert.doesNotMatch(await htmlAt('/shop/'), /holds-member/);
  });
});
