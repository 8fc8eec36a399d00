import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openProject } from '../../support/project';
import { wordpress } from '../../support/wordpress';
import { siteOf, wxr } from '../../support/wxr';
import { isCurrentItem } from '../../../server/src/menus/navigation/current';
import { pageAt, siteViewOf } from '../../../server/src/project/menus/menus';
import { navigationsOf } from '../../../server/src/project/navigation/navigations';
import { block, CHILD, ORCHARD, pageLink, pattern, POSTS, siteWith } from './orchard';

const HEADER = `${CHILD}/parts/header.html`;
const shown = (items) =>
  items.flatMap(({ title, url, children }) =>
    url === undefined ? [] : [title, ...(children.length ? [shown(children)] : [])],
  );
const navigations = async (project) =>
  (await project.request('signpost/menus')).menus.filter(({ kind }) => kind === 'block');
const rows = (nodes) => nodes.map(({ label, description }) => `${label}: ${description ?? ''}`);

describe('block navigation', () => {
  it('is in the Menus view, with what is dropped, what is dead and where it is used', async () => {
    const project = await openProject(ORCHARD);
    assert.deepEqual(rows(await project.tree('menus')), ['Main: #30 · 5 items · 2 broken · part header']);
    assert.deepEqual(rows(await project.tree('menus', 'navigation/30')), [
      'About: /?page_id=2',
      'Old: 404 · /old-news/',
      'core/search: ',
      'Used in: 1',
    ]);
    const [, jobs] = await project.tree('menus', 'navigation/30/0');
    assert.match(jobs.tooltip, /page 4, whose status is draft\. WordPress leaves it out/);
    const [use] = await project.tree('menus', 'navigation/30/uses');
    assert.equal(project.describe(use.location).file, HEADER);
  });

  it('keeps a navigation apart from the classic menu of the same number', async () => {
    const menus = [{ id: 30, slug: 'old', items: [{ id: 70, post: 5 }] }];
    const project = await openProject({ ...ORCHARD, 'site.xml': wxr({ posts: POSTS, menus }) });
    assert.equal((await project.tree('menus', 'navigation/30')).length, 4);
    assert.equal((await project.tree('menus', 'menu/30')).length, 1);
  });

  it('gives no URL for an item that is not printed', async () => {
    const [main] = await navigations(await openProject(ORCHARD));
    assert.deepEqual(shown(main.items), ['About', ['Team'], 'Old']);
  });

  it('reads the labels and links that a pattern prints with PHP', async () => {
    const link = `<!-- wp:navigation-link {"label":"<?php esc_html_e( "Our team", 'x' ); ?>","url":"<?php echo esc_url( home_url( '/about/team/' ) ); ?>"} /-->`;
    const project = await openProject({
      ...ORCHARD,
      [HEADER]: block('pattern', { slug: 'orchard/top' }),
      [`${CHILD}/patterns/top.php`]: pattern('orchard/top', block('navigation', undefined, link)),
      [`${CHILD}/patterns/spare.php`]: pattern('orchard/spare', block('navigation', undefined, link)),
    });
    const [main, inline, ...others] = await navigations(project);
    assert.deepEqual([main.uses, others], [[], []]);
    assert.deepEqual([inline.items[0].title, inline.items[0].url], ['Our team', 'http://example.test/about/team/']);
  });

  it('falls back on the latest navigation, else a classic menu, else the pages', async () => {
    const pages = POSTS.slice(0, 4);
    const fallbackOf = async (site) => {
      const all = await navigations(await openProject({ ...ORCHARD, ...site, [HEADER]: block('navigation') }));
      return shown(all.find(({ uses }) => uses[0]?.isFallback).items);
    };
    const newer = { id: 31, type: 'wp_navigation', date: '2025-01-01 00:00:00', content: pageLink('Shop', 5) };
    assert.deepEqual(await fallbackOf(siteWith(newer)), ['Shop']);
    const menus = [
      {
        slug: 'top',
        items: [
          { id: 70, post: 3 },
          { id: 71, post: 4 },
        ],
      },
    ];
    assert.deepEqual(await fallbackOf({ 'site.xml': wxr({ posts: pages, menus }) }), ['Team']);
    assert.deepEqual(await fallbackOf({ 'site.xml': wxr({ posts: pages }) }), ['About', ['Team'], 'Shop']);
  });

  it('shows its items in a hover, from the chosen page', async () => {
    const project = await openProject({ ...ORCHARD, [HEADER]: '<!-- wp:navigation {"ref":3$00} /-->' });
    await project.request('signpost/previewAs', { url: '/about/team/' });
    const hover = await project.hover();
    assert.match(hover, /- About\n {2}- \*\*Team\*\* \*\(current\)\*\n {2}- Jobs \\\(It links to page 4/);
  });

  it('is previewed by WordPress, from any page', async () => {
    const project = await openProject(ORCHARD, { trusted: true });
    const [{ data }] = await project.tree('menus');
    const { html } = await project.request('signpost/preview', { ...data, url: '/about/team/' });
    assert.match(html, /aria-current="page"[^>]*><span[^>]*>Team</);
    assert.doesNotMatch(html, /Jobs/);
  });

  it('reports a ref that names no published navigation', async () => {
    const draft = { id: 31, type: 'wp_navigation', title: 'Next', status: 'draft' };
    const project = await openProject({
      ...ORCHARD,
      ...siteWith(draft),
      [HEADER]: [99, 31, 2, 30].map((ref) => block('navigation', { ref })).join('\n'),
    });
    const found = (await project.diagnostics(HEADER)).filter(({ code }) => code === 'menu/unknown-menu');
    assert.deepEqual(
      found.map(({ text }) => text),
      ['99', '31', '2'],
    );
    assert.match(found[1].message, /“Next” is not published, so WordPress shows “Main”/);
    assert.match((await project.applyFix('Change to “Main” (30)'))[HEADER], /^<!-- wp:navigation {"ref":30}/);
  });

  it('says nothing of a ref when the content has no navigations to go by', async () => {
    const project = await openProject({ ...ORCHARD, 'site.xml': wxr({ posts: POSTS.slice(0, 2) }) });
    assert.deepEqual(await project.diagnostics(HEADER), []);
  });

  it('has the items, and the current one, that WordPress prints', async () => {
    const target = fc.record({
      label: fc.constantFrom('A', 'B &amp; C', '', '0'),
      id: fc.constantFrom(2, 3, 4, 6, 99, undefined),
      kind: fc.constantFrom('post-type', 'custom'),
      type: fc.constantFrom('page', 'post', 'link'),
      url: fc.constantFrom('/about/', '#', undefined),
    });
    const { items } = fc.letrec((tie) => ({
      items: fc
        .array(fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('submenu')), { maxLength: 3 })
        .map((all) => all.join('')),
      leaf: fc.oneof(
        { weight: 4, arbitrary: target.map((attributes) => block('navigation-link', attributes)) },
        fc.constantFrom(
          block('home-link', { label: 'Start' }),
          block('page-list'),
          block('page-list', { parentPageID: 2 }),
        ),
      ),
      submenu: fc
        .tuple(target, tie('items'))
        .map(([attributes, inner]) => block('navigation-submenu', attributes, inner)),
    }));
    const menus = fc
      .sample(items, { seed: 20, numRuns: 60 })
      .map((content, index) => ({ id: 100 + index, type: 'wp_navigation', content }));
    const spec = { posts: [...POSTS.slice(0, 5), { id: 7, title: 'Under a draft', parent: 4 }, ...menus] };
    const real = await wordpress({ site: siteOf(spec), options: { permalink_structure: '/%postname%/' } }).run(
      `return array_map(function ($id) {
        $html = do_blocks('<!-- wp:navigation {"ref":' . $id . ',"overlayMenu":"never"} /-->');
        preg_match_all('#<li [^>]*>\\s*<a ([^>]*)>(.*?)</a>|</li>#s', $html, $found, PREG_SET_ORDER);
        return implode('', array_map(fn ($m) => isset($m[2]) ? '(' . html_entity_decode(strip_tags($m[2])) . (str_contains($m[1], 'aria-current') ? '*' : '') : ')', $found));
      }, $input);`,
      menus.map(({ id }) => id),
      { url: '/about/team/' },
    );
    const project = await (await openProject({ ...ORCHARD, 'site.xml': wxr(spec) })).project();
    const isCurrent = (item) => isCurrentItem(item, pageAt(project, '/about/team/'), siteViewOf(project));
    const outline = (all) =>
      all
        .map((item) => (item.printed ? `(${item.label}${isCurrent(item) ? '*' : ''}${outline(item.children)})` : ''))
        .join('');
    [...navigationsOf(project).keys()].forEach(({ items: read }, index) =>
      assert.equal(outline(read), real[index], menus[index].content),
    );
  });
});
