import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hierarchyOf } from '../../../../server/src/site/hierarchy';
import { openProject } from '../../../support/project';
import { siteOf, wxr } from '../../../support/wxr';

const ABOUT = [
  { id: 1, title: 'About' },
  { id: 2, title: 'Team', parent: 1 },
];

async function outline(project, parent, indent = '') {
  const lines = [];
  for (const { id, label, description, children } of await project.tree('pages', parent)) {
    lines.push(`${indent}${label} | ${description}`, ...(children ? await outline(project, id, `${indent}  `) : []));
  }
  return lines;
}

describe('signpost/pages', () => {
  it('lists pages in tree order, with decoded titles and whole paths', async () => {
    const posts = [
      { id: 5, title: 'Zoo &amp; <em>Farm</em>', slug: 'zoo', parent: 4, menuOrder: 1 },
      { id: 6, title: 'apes', parent: 4, menuOrder: 2 },
      { id: 7, title: 'Bees', parent: 4, menuOrder: 2 },
      { id: 4, title: 'Visit' },
      { id: 8, title: 'Work in Progress', slug: '', status: 'draft', parent: 99 },
      { id: 9, title: 'A post', type: 'post' },
    ];
    const { pages } = await (await openProject({ 'site.xml': wxr({ posts }) })).request('signpost/pages');
    assert.deepEqual(
      pages.map(({ id, parent, title, path, status }) => [id, parent, title, path, status]),
      [
        [4, 0, 'Visit', '/visit/', 'publish'],
        [5, 4, 'Zoo & Farm', '/visit/zoo/', 'publish'],
        [6, 4, 'apes', '/visit/apes/', 'publish'],
        [7, 4, 'Bees', '/visit/bees/', 'publish'],
        [8, 0, 'Work in Progress', '/work-in-progress/', 'draft'],
      ],
    );
  });

  it('holds each page once, after its parent, whatever the stored parents are', () => {
    const property = fc.property(fc.array(fc.nat(10), { maxLength: 9 }), (parents) => {
      const hierarchy = hierarchyOf(siteOf({ posts: parents.map((parent, at) => ({ id: at + 1, parent })) }));
      const seen = new Set([0]);
      for (const post of hierarchy.posts) {
        const parent = hierarchy.parentOf(post);
        assert.ok(seen.has(parent) && !seen.has(post.id));
        assert.ok(parent === post.parent || post.parent > parents.length || hierarchy.isInCycle(post));
        seen.add(post.id);
      }
      assert.equal(seen.size, parents.length + 1);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });
});

describe('the Pages tree', () => {
  it('marks statuses, the front and posts pages, orphans and pages in no menu', async () => {
    const posts = [
      { title: 'Home' },
      { title: 'News' },
      { title: 'Draft', status: 'draft' },
      { title: 'Secret', status: 'private' },
      { title: 'Locked', password: 'x' },
      { title: 'Soon', status: 'future' },
      { title: 'Old', status: 'archived' },
      { title: 'Lost', parent: 99 },
      { title: 'Ω', slug: '%cf%89' },
    ].map((post, at) => ({ ...post, id: at + 1, menuOrder: at }));
    const items = [{ url: '/' }, { post: 2 }, { url: 'https://example.test/locked' }, { post: 8 }];
    const project = await openProject({
      'site.xml': wxr({ posts, menus: [{ slug: 'main', items: items.map((item, at) => ({ ...item, id: 20 + at })) }] }),
      'signpost.json': { options: { page_on_front: 1, page_for_posts: 2 } },
      'plugin.php': "<?php add_action('init', fn () => register_post_status('archived', ['label' => 'On the shelf']));",
    });
    assert.deepEqual(await outline(project), [
      'Home | front page · /home/ #1',
      'News | posts page · /news/ #2',
      'Draft | draft · /draft/ #3',
      'Secret | private · /secret/ #4',
      'Locked | password · /locked/ #5',
      'Soon | scheduled · /soon/ #6',
      'Old | On the shelf · /old/ #7',
      'Lost | orphan · /lost/ #8',
      'Ω | /ω/ #9 · in no menu',
    ]);
  });

  it("marks a page that a rule hides, be it the user's or WordPress's", async () => {
    const project = await openProject({
      'site.xml': wxr({ posts: [...ABOUT, { id: 3, title: 'Docs archive' }, { id: 4, title: '2024' }] }),
      'plugin.php': `<?php add_action('init', function () {
        add_rewrite_rule('^docs/?(.*)$', 'index.php?s=$matches[1]', 'top');
        add_rewrite_rule('^about/?$', 'index.php?pagename=about&tab=1', 'top');
      });`,
    });
    const hidden = (await project.tree('pages')).filter(({ description }) => description.includes('hidden by a rule'));
    assert.deepEqual(
      hidden.map(({ label, tooltip }) => [label, /\(([^()]+)\) takes its URL/.exec(tooltip)[1]]),
      [
        ['2024', 'WordPress'],
        ['Docs archive', 'plugin.php:2'],
      ],
    );
  });

  it('puts post types, rules, virtual pages and routes where their URLs are', async () => {
    const project = await openProject({
      'site.xml': wxr({ posts: [...ABOUT, { id: 3, title: 'Ann', type: 'person' }] }),
      'plugin.php': `<?php
        add_action('init', function () {
          register_post_type('person', ['public' => true, 'rewrite' => ['slug' => 'about/team']]);
          register_post_type('book', ['public' => true]);
          add_rewrite_rule('^about/year/([0-9]+)/?$', 'index.php?year=$matches[1]', 'top');
          add_rewrite_rule('^members/([0-9]+)/?$', 'index.php?member=$matches[1]', 'top');
        });
        add_filter('query_vars', fn ($vars) => [...$vars, 'member']);
        add_filter('template_include', 'member_template');
        function member_template($template) { return get_query_var('member') ? __DIR__ . '/member.php' : $template; }
        WP_Route::get('about/jobs/{job}', 'show_job');
        WP_Route::post('about/apply', 'show_job');
        function show_job() {}`,
    });
    assert.deepEqual(await outline(project), [
      'About | /about/ #1',
      '  Team | /about/team/ #2',
      '    /about/team/{person}/ | post type · person',
      '      Ann | /about/team/ann/ #3',
      '  /about/jobs/{job}/ | route · WP_Route',
      '  /about/year/{year}/ | rewrite rule · year=$matches[1]',
      '/members/{member}/ | virtual page · member_template',
    ]);
  });

  it('gathers many rules that start alike in one folder', async () => {
    const rules = ['', '/day', '/week', '/month'].map(
      (end) => `add_rewrite_rule('^about/events${end}$', 'index.php?s=e', 'top');`,
    );
    const project = await openProject({
      'site.xml': wxr({ posts: ABOUT.slice(0, 1) }),
      'plugin.php': `<?php add_action('init', function () { ${rules.join('')} });`,
    });
    assert.deepEqual((await outline(project)).slice(0, 4), [
      'About | /about/ #1',
      '  /about/events/… | 4 addresses',
      '    /about/events/ | rewrite rule · s=e',
      '    /about/events/day/ | rewrite rule · s=e',
    ]);
  });

  it('shows many siblings in runs', async () => {
    const posts = Array.from({ length: 501 }, (_, at) => ({ id: at + 1, menuOrder: at }));
    const project = await openProject({ 'site.xml': wxr({ posts }) });
    const runs = await project.tree('pages');
    assert.deepEqual(
      runs.map(({ label }) => label),
      ['1–500', '501–501'],
    );
    assert.deepEqual((await project.tree('pages', runs[1].id))[0].data, {
      id: 501,
      url: 'http://example.test/post-501/',
      path: '/post-501/',
    });
  });

  it('writes a wp_list_pages call with PHP tags only where they are needed', async () => {
    const project = await openProject({ 'site.xml': wxr({ posts: ABOUT }) });
    const callIn = async (text) => {
      project.edit('page.php', text);
      const { textDocument, position } = project.cursor;
      const location = { ...textDocument, range: { start: position, end: position } };
      return (await project.request('signpost/pageListCall', { id: 1, location })).text;
    };
    const call = "wp_list_pages( array( 'child_of' => 1, 'title_li' => '' ) );";
    assert.equal(await callIn('<?php $0'), call);
    assert.equal(await callIn('<?php f(); ?><ul>$0</ul>'), `<?php ${call} ?>`);
  });
});
