import assert from 'node:assert/strict';
import { eventually } from '../../../support/eventually';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { plugin } from '../../engine/support';

const SITE = wxr({
  posts: [
    { id: 1, title: 'About', content: 'Saved [here]' },
    { id: 2, title: 'Shop' },
    { id: 3, title: 'Plans', status: 'draft', content: 'Soon [here]' },
    { id: 4, title: 'Minutes', status: 'private', content: 'Agreed' },
  ],
  menus: [
    { slug: 'small', name: 'Small', items: [{ id: 50, post: 2 }] },
    {
      slug: 'large',
      name: 'Large',
      items: [
        { id: 60, post: 1 },
        { id: 61, post: 2 },
      ],
    },
  ],
});
const PLUGIN = plugin(
  'P',
  `
  add_shortcode( 'here', fn() => 'at ' . get_the_title() );
  add_shortcode( 'tree', 'tree' );
  add_shortcode( 'bush', 'tree' );
  function tree( $atts ) {
    $atts = shortcode_atts( [ 'depth' => 0 ], $atts );
    return wp_list_pages( [ 'echo' => 0, 'depth' => $atts['depth'] ] );
  }
  function elsewhere() { return 1; }
  add_shortcode( 'old', function () {
    for ( $n = 0; $n < 40; $n++ ) { trigger_error( "Old $n", E_USER_DEPRECATED ); }
    return 'Out' . $missing;
  } );`,
);
const FILES = {
  'site.xml': SITE,
  'plugins/p/p.php': PLUGIN,
  'themes/t/style.css': '/* Theme Name: T */',
  'themes/t/index.php': '<main><?php while ( have_posts() ) { the_post(); the_content(); } ?></main>',
  'themes/t/functions.php': `<?php register_nav_menu( 'top', 'Top' );
    function top() { if ( has_nav_menu( 'top' ) ) { wp_nav_menu( [ 'theme_location' => 'top' ] ); } }`,
  'themes/t/part.php': '<?php',
};
const ABOUT = 'signpost-post:/1/about.html';
const PAGE = { kind: 'page' };

describe('the preview panel', () => {
  let p;
  const preview = (params) => p.request('signpost/preview', params);
  const textOf = ({ html }) =>
    html
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
      .trim();
  const targetAt = (name, marked, shown?) => {
    p.edit(name, marked);
    return p.request('signpost/previewTarget', { uri: p.uri(name), position: p.cursor.position, shown });
  };
  const inPlugin = (before, shown?) =>
    targetAt(
      'plugins/p/p.php',
      PLUGIN.replace(before, () => `$0${before}`),
      shown,
    );
  async function hoverAt(name, marked) {
    p.edit(name, marked);
    return eventually(async () => {
      const hover = await p.hover();
      assert.doesNotMatch(hover ?? '', /No preview yet/);
      return hover;
    });
  }

  before(async () => void (p = await openProject(FILES, { trusted: true })));
  after(() => p.close());

  it('starts WordPress when a file with shortcodes opens, and not for others', async () => {
    const { engine } = await p.project();
    const jobs = [];
    const run = engine.run.bind(engine);
    engine.run = (setup, job, signal) => (jobs.push(job.visit.url), run(setup, job, signal));
    p.edit('plain.html', 'Nothing [unknown] but [cmwizard]');
    p.edit(ABOUT, 'Saved [he$0re]');
    await eventually(() => assert.equal(engine.status.state, 'ready'));
    delete engine.run;
    assert.deepEqual(jobs, ['http://example.test/about/']);
  });

  it('sets the output off from the rest of a hover', async () => {
    assert.match(await hoverAt(ABOUT, '[he$0re]'), /^> at About\n\n---\n\nRun in WordPress/);
  });

  it('shows a shortcode from its registration and from anywhere in its callback', async () => {
    const contentAt = async (before) => (await inPlugin(before))?.subject.content;
    assert.equal(await contentAt("add_shortcode( 'here'"), '[here]');
    assert.equal(await contentAt('get_the_title'), '[here]');
    assert.equal(await contentAt("ush'"), '[bush]');
    assert.equal(await contentAt('shortcode_atts'), '[tree]');
    assert.equal(await contentAt('list_pages'), '[tree]');
    assert.equal(await contentAt('return 1'), undefined);
  });

  it('goes back to the use that it last showed while that callback is edited', async () => {
    const use = { subject: { kind: 'shortcodes', content: '[bush depth=1]' }, post: 1 };
    assert.deepEqual(await inPlugin('list_pages', [{ subject: { kind: 'shortcodes', content: '[here]' } }, use]), use);
  });

  it('serves a page with its unsaved text, and stays on the whole page while that is typed', async () => {
    const target = await targetAt(ABOUT, "It's \\ typed [he$0re]", [{ subject: PAGE }]);
    assert.match((await preview(target)).html, /^<main><p>It&#8217;s \\ typed at About<\/p>/);
    p.closeDocument(ABOUT);
    assert.equal(textOf(await preview(target)), 'Saved at About');
  });

  it('shows a page that is not public as an editor sees it, and says why', async () => {
    const draft = await preview({ subject: PAGE, post: 3 });
    assert.deepEqual([draft.page.status, draft.user, textOf(draft)], [200, 'editor', 'Soon at Plans']);
    assert.match(draft.notes.join(), /“Plans” is not public \(draft\), so visitors get a 404/);
    assert.equal(textOf(await preview({ subject: PAGE, url: '/?page_id=4' })), 'Agreed');
    const visited = await preview({ subject: PAGE, post: 3, user: 'visitor' });
    assert.equal(visited.page.status, 404);
    assert.match(visited.notes.join(), /Switch to Editor/);
    assert.match(await hoverAt('signpost-post:/3/plans.html', '[he$0re]'), /^> at Plans\n.*, as an editor/s);
  });

  it('offers the way back from a chosen page, as the hover does', async () => {
    const { subject, post } = await targetAt(ABOUT, '[he$0re]');
    const seen = async () => {
      const { html, ownPage } = await preview({ subject, post });
      const hover = await hoverAt(ABOUT, '[he$0re]');
      return [html, ownPage, hover.split('\n')[0], hover.includes('signpost.clearPreviewPage')];
    };
    await p.request('signpost/previewAs', { url: '/shop/' });
    assert.deepEqual(await seen(), ['at Shop', 'About', '> at Shop', true]);
    await p.request('signpost/previewAs', { url: null });
    assert.deepEqual(await seen(), ['at About', undefined, '> at About', false]);
  });

  for (const code of [
    "wp_nav_$0menu( [ 'theme_location' => 'top', 'fallback_cb' => '' ] );",
    "$args = [ 'theme_location' => 'top', 'fallback_cb' => '' ];\nwp_nav_$0menu( $args );",
    'to$0p();',
  ]) {
    it(`lets a menu stand in for the empty location of ${code.replace('\n', ' ')}`, async () => {
      const target = await targetAt('themes/t/part.php', `<?php ${code}`);
      const first = await preview(target);
      assert.deepEqual(
        first.menus.map(({ label }) => label),
        ['Large', 'Small', 'No menu'],
      );
      assert.deepEqual(first.notes, ['No menu is assigned to the location “top”, so “Large” stands in.']);
      const shown = await Promise.all(first.menus.map(({ id }) => preview({ ...target, menu: id })));
      assert.deepEqual([first, ...shown].map(textOf), ['About Shop', 'About Shop', 'Shop', '']);
    });
  }

  it('folds deprecation notices, however many there are', async () => {
    const { problems } = await preview({ subject: { kind: 'shortcodes', content: '[old]' } });
    assert.deepEqual(
      problems.filter(({ deprecated }) => !deprecated).map(({ message }) => message),
      ['Warning: Undefined variable $missing'],
    );
    const hover = await hoverAt('plain.html', '[ol$0d]');
    assert.match(hover, /Undefined variable.*\n\n\*30 deprecation notices in the preview panel/);
    assert.doesNotMatch(hover, /Old 1/);
  });

  it('gives a parse error once', async () => {
    const errorsOf = async (target) =>
      (await preview(target)).problems.map(({ message }) => message.replace(/: syntax.*/, ''));
    p.edit('plugins/p/p.php', `${PLUGIN}\nif ( {`);
    assert.deepEqual(await errorsOf({ subject: { kind: 'shortcodes', content: '[here] [tree]' } }), [
      '[here], [tree] did not run. P was left out. Parse error',
    ]);
    p.edit('plugins/p/p.php', PLUGIN);
    p.edit('themes/t/functions.php', `${FILES['themes/t/functions.php']}\nif ( {`);
    assert.deepEqual(await errorsOf(await targetAt('themes/t/part.php', '<?php to$0p();')), ['Parse error']);
  });

  it('names a page’s block template, and not the file that includes them all', async () => {
    const site = await openProject(
      { 'site.xml': SITE, 'themes/b/style.css': '/* Theme Name: B */', 'themes/b/templates/index.html': '<p>Hi</p>' },
      { trusted: true },
    );
    const { template } = (await site.request('signpost/preview', { subject: PAGE, url: '/about/' })).page;
    assert.deepEqual(
      [template.path, site.nameOf(template.location.uri)],
      ['b//index', 'themes/b/templates/index.html'],
    );
  });
});
