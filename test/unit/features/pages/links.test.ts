import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const anchors = (...hrefs) => hrefs.map((href) => `<a class="x" href="${href}">x</a>`).join('\n');
const withContent = (content) => [
  { id: 1, title: 'About', slug: 'about', content },
  { id: 2, title: 'Team', slug: 'team', parent: 1 },
  { id: 3, title: 'Hello', slug: 'hello', type: 'post' },
  { id: 4, title: 'Draft', slug: 'draft', status: 'draft', content: anchors('/from-a-draft/') },
];
const linksIn = async (project, live?) => (await project.request('signpost/links', { live })).links;
const deadIn = async (project) =>
  (await project.diagnostics())
    .filter(({ code }) => code === 'link/dead')
    .map(({ severity, file }) => `${severity} ${file}`);

describe('internal links', () => {
  it('are told from others, and followed through redirects', async () => {
    const content = `${anchors('team/#top', 'http://www.example.test/gone/?a=1&amp;b=2', '/moved/', '/price.pdf')}
      ${anchors('https://elsewhere.test/x/', 'mailto:a@example.test', '#top', '[site_url]/x/')}<!-- ${anchors('/y/')} -->`;
    const project = await openProject({
      'site.sql': dump({ posts: withContent(content) }),
      'p.php': `<?php add_action( 'template_redirect', function () {
        if ( $_SERVER['REQUEST_URI'] === '/moved/' ) { wp_redirect( home_url( '/nowhere/' ), 301 ); exit; }
      }, 1 );`,
    });
    assert.deepEqual(
      (await linksIn(project)).map(({ url, status, dead }) => [url, status, dead]),
      [
        ['/about/team/', 200, false],
        ['/gone/?a=1&b=2', 404, true],
        ['/moved/', 301, true],
        ['/price.pdf', undefined, false],
      ],
    );
    assert.deepEqual(await deadIn(project), Array(2).fill('warning signpost-post:/1/about.html'));
  });

  it('are found in menus, navigation, and the templates that are in use', async () => {
    const pattern = (slug) =>
      `<?php\n/**\n * Title: T\n * Slug: t/${slug}\n */\n?><!-- wp:html -->${anchors(`<?php echo esc_url( home_url( '/${slug}/' ) ); ?>`)}<!-- /wp:html -->`;
    const project = await openProject({
      'style.css': '/* Theme Name: T */',
      'templates/index.html': `<!-- wp:pattern {"slug":"t/used"} /-->
        <!-- wp:navigation --><!-- wp:navigation-link {"label":"J","url":"/jobs/"} /--><!-- /wp:navigation -->`,
      'patterns/used.php': pattern('used'),
      'patterns/idle.php': pattern('idle'),
      'site.xml': wxr({ posts: withContent(''), menus: [{ slug: 'main', items: [{ id: 9, url: '/jobs/' }] }] }),
    });
    assert.deepEqual(
      (await linksIn(project)).map(({ url, from }) => [url, from.length]),
      [
        ['/jobs/', 2],
        ['/used/', 1],
      ],
    );
    assert.deepEqual(await deadIn(project), [
      'warning patterns/used.php',
      'warning templates/index.html',
      'warning site.xml',
    ]);
  });

  it('get a fix for a slip, and follow a change of the code', async () => {
    const project = await openProject({
      'site.xml': wxr({ posts: withContent(anchors('/about/taem/#x', '/books/')) }),
    });
    assert.match((await project.applyFix('Change to /about/team/'))['site.xml'], /href="\/about\/team\/#x"/);
    assert.deepEqual(await deadIn(project), ['warning site.xml']);
    project.write({
      'p.php': `<?php add_action( 'init', fn () => register_post_type( 'books', [ 'public' => true, 'has_archive' => true ] ) );`,
    });
    assert.deepEqual(await deadIn(project), []);
  });

  it('are not dead where an export shows content that no code here explains', async () => {
    const product = { id: 7, type: 'product', slug: 'mug', link: 'http://example.test/shop/mug/' };
    const posts = [...withContent(anchors('/shop/', '/shop/mug/')), product];
    assert.deepEqual(await deadIn(await openProject({ 'site.xml': wxr({ posts }) })), []);
  });

  it('include those of rendered pages when run', async () => {
    const project = await openProject(
      {
        'site.xml': wxr({ posts: withContent('[more_link]') }),
        'p.php': `<?php /* Plugin Name: P */ add_shortcode( 'more_link', fn () => '${anchors('/printed/')}' );`,
      },
      { trusted: true },
    );
    const dead = (await linksIn(project, true)).filter((link) => link.dead);
    assert.deepEqual(dead, [
      { url: '/printed/', status: 404, dead: true, from: [{ label: 'the rendered page /about/' }] },
    ]);
    assert.match((await project.request('signpost/page', { url: '/about/' })).html, /<html[^]*href="\/printed\/"/);
  });
});
