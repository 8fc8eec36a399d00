import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const SITE = {
  posts: [
    { id: 2, title: 'Zoo', menuOrder: 2, meta: { layout: 'wide' } },
    { id: 3, title: 'Keepers', parent: 2, menuOrder: 1, date: '2024-02-01 09:00:00' },
    { id: 4, title: 'Animals', parent: 2, menuOrder: 3, date: '2024-03-01 09:00:00', meta: { layout: 'grid' } },
    { id: 5, title: 'Birds', parent: 4, menuOrder: 4 },
    { id: 6, title: 'Plans', status: 'draft' },
    { id: 7, type: 'post', title: 'Hatched', date: '2024-04-01 09:00:00', terms: { category: ['owls'] } },
    { id: 8, type: 'post', title: 'Opened', date: '2024-05-01 09:00:00', terms: { category: ['visits'] } },
  ],
  terms: [
    { id: 11, slug: 'news', name: 'News' },
    { id: 12, slug: 'owls', name: 'Owls', parent: 'news' },
    { id: 13, slug: 'visits', name: 'A day out' },
    { id: 14, slug: 'empty', name: 'Empty' },
  ],
};

/** Each expression, with what WordPress gives for it. */
const LOOK_UPS = {
  "get_page_by_path( 'zoo/keepers' )->ID": '3',
  "get_page_by_path( 'hatched', OBJECT, 'post' )->ID": '7',
  "get_page_by_path( 'keepers' ) ? 'found' : 'none'": 'none',
  'get_post( 5 )->post_name': 'birds',
  "get_post( 99 ) ? 'found' : 'none'": 'none',
  "get_post_field( 'post_name', '4' )": 'animals',
  'get_post_status( 6 ) . get_post_type( 7 ) . wp_get_post_parent_id( 5 )': 'draftpost4',
  "implode( ',', get_post_ancestors( 5 ) )": '4,2',
  'get_page_uri( get_post( 5 ) )': 'zoo/animals/birds',
  "str_replace( home_url(), '', get_permalink( 3 ) )": '/zoo/keepers/',
  "get_post_meta( 4, 'layout', true ) . get_post_meta( 3, 'layout', true )": 'grid',
  'slugs( get_posts() )': 'opened,hatched',
  "slugs( get_posts( 'post_type=page&post_parent=2&orderby=title&order=ASC' ) )": 'animals,keepers',
  "slugs( get_posts( [ 'post_type' => 'page', 'meta_key' => 'layout', 'meta_value' => 'wide' ] ) )": 'zoo',
  "implode( ',', get_posts( [ 'numberposts' => 1, 'fields' => 'ids' ] ) )": '8',
  'slugs( get_pages() )': 'zoo,animals,birds,keepers',
  "slugs( get_pages( [ 'child_of' => 2, 'sort_column' => 'menu_order' ] ) )": 'keepers,animals,birds',
  "slugs( get_pages( [ 'meta_key' => 'layout', 'hierarchical' => false ] ) )": 'animals,zoo',
  "implode( ',', wp_list_pluck( get_categories(), 'cat_ID' ) )": '13,11,12',
  "implode( ',', get_terms( 'category', [ 'fields' => 'slugs', 'hierarchical' => false ] ) )": 'visits,owls',
  "implode( ',', get_terms( [ 'taxonomy' => 'category', 'hide_empty' => false, 'include' => [ 14, 11 ], 'fields' => 'ids' ] ) )":
    '14,11',
  "implode( ',', array_keys( get_terms( [ 'taxonomy' => 'category', 'child_of' => 11, 'fields' => 'id=>slug' ] ) ) )":
    '12',
  "get_term_by( 'name', 'a day out', 'category' )->slug . get_term( 12 )->parent": 'visits11',
  "get_term_by( 'slug', 'news', 'post_tag' ) ? 'found' : 'none'": 'none',
  "get_category_parents( 12, false, '/', true )": 'news/owls/',
  "get_term_parents_list( 12, 'category', [ 'format' => 'slug', 'link' => false, 'inclusive' => false ] )": 'news/',
  "implode( ',', get_ancestors( 12, 'category' ) )": '11',
  "str_replace( home_url(), '', get_term_link( 'owls', 'category' ) )": '/category/news/owls/',
};

const plugin = (body) => `<?php /* Plugin Name: Zoo */\n${body}`;
const rulesFrom = (expressions) =>
  plugin(`function slugs( $posts ) { return implode( ',', wp_list_pluck( $posts, 'post_name' ) ); }
    add_action( 'init', function () {
      ${expressions.map((code, at) => `add_rewrite_rule( 'r${at}:' . ( ${code} ), 'index.php', 'top' );`).join('\n')}
    } );`);

async function answersIn(project, live = false) {
  const { rules } = await project.request('signpost/inventory', { live });
  return rules.flatMap(({ regex }) => /^r\d+:(.*)/.exec(regex)?.[1] ?? []);
}

describe('look-ups that build rules', () => {
  it('are answered from the site as WordPress answers them', async () => {
    const files = { 'zoo.php': rulesFrom(Object.keys(LOOK_UPS)), 'site.xml': wxr(SITE) };
    const project = await openProject(files, { trusted: true });
    assert.deepEqual(await answersIn(project), Object.values(LOOK_UPS));
    assert.deepEqual(await answersIn(project, true), Object.values(LOOK_UPS));
  });

  for (const [why, code, files] of [
    ['there is no content', 'get_page_uri( 2 )', {}],
    ['an argument is not modelled', "slugs( get_posts( [ 's' => 'owl' ] ) )", { 'site.xml': wxr(SITE) }],
    ['an argument is unknown', "slugs( get_pages( [ 'parent' => rand() ] ) )", { 'site.xml': wxr(SITE) }],
    ['it is about the current post', 'get_page_uri( get_post() )', { 'site.xml': wxr(SITE) }],
  ]) {
    it(`stay unresolved when ${why}`, async () => {
      const project = await openProject({ 'zoo.php': rulesFrom([code]), ...files });
      assert.deepEqual(await answersIn(project), []);
      assert.equal((await project.request('signpost/inventory')).unresolved.length, 1);
    });
  }

  it('find the page that activation made', async () => {
    const project = await openProject({
      'zoo.php': `${rulesFrom(["get_post_field( 'post_name', get_option( 'zoo_page' ) )"])}
        register_activation_hook( __FILE__, fn() => update_option( 'zoo_page',
          wp_insert_post( [ 'post_type' => 'page', 'post_status' => 'publish', 'post_title' => 'Our Keepers' ] ) ) );`,
    });
    assert.deepEqual(await answersIn(project), ['our-keepers']);
  });

  it('follow a change of content, which leaves alone what did not ask about it', async () => {
    const project = await openProject({ 'zoo.php': rulesFrom(['get_page_uri( 3 )']), 'site.xml': wxr(SITE) });
    const withSlug = async (id, slug) => {
      project.write({
        'site.xml': wxr({ posts: SITE.posts.map((post) => (post.id === id ? { ...post, slug } : post)) }),
      });
      return (await project.project()).registry;
    };
    const { registry } = await project.project();
    assert.equal(await withSlug(4, 'beasts'), registry);
    await withSlug(2, 'park');
    assert.deepEqual(await answersIn(project), ['park/keepers']);
  });
});
