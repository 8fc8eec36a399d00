// A block child theme with its parent, a plugin and a site, which the tests of templates share.
import { wxr } from '../../support/wxr';

export const CHILD = 'wp-content/themes/orchard';
export const PARENT = 'wp-content/themes/grove';
export const PLUGIN = 'wp-content/plugins/press';

export const block = (name, attributes?, inner?) => {
  const head = `<!-- wp:${name} ${attributes ? `${JSON.stringify(attributes)} ` : ''}`;
  return inner === undefined ? `${head}/-->` : `${head}-->${inner}<!-- /wp:${name} -->`;
};
export const part = (slug) => block('template-part', { slug });
export const pattern = (slug, markup) => `<?php\n/**\n * Title: A pattern\n * Slug: ${slug}\n */\n?>\n${markup}`;
export const pageLink = (label, id, inner?) =>
  block(
    inner ? 'navigation-submenu' : 'navigation-link',
    { label, type: 'page', id, url: `/?page_id=${id}`, kind: 'post-type' },
    inner,
  );
export const saved = (id, type, slug, content, theme = 'orchard') => ({
  id,
  type,
  slug,
  content,
  terms: { wp_theme: [theme] },
});

export const POSTS = [
  { id: 2, title: 'About' },
  { id: 3, title: 'Team', parent: 2 },
  { id: 4, title: 'Jobs', status: 'draft' },
  { id: 5, title: 'Shop', meta: { _wp_page_template: 'wide' }, content: block('block', { ref: 40 }) },
  { id: 6, title: 'Harvest', type: 'post' },
  {
    id: 30,
    type: 'wp_navigation',
    title: 'Main',
    content: [
      pageLink('About', 2, pageLink('Team', 3) + pageLink('Jobs', 4)),
      block('navigation-link', { label: 'Old', url: '/old-news/' }),
      block('search'),
    ].join('\n'),
  },
  { id: 40, type: 'wp_block', title: 'Offer', content: block('press/price') },
  saved(50, 'wp_template_part', 'footer', block('pattern', { slug: 'grove/credits' })),
];

export const siteWith = (...posts) => ({ 'site.xml': wxr({ posts: [...POSTS, ...posts] }) });

export const ORCHARD = {
  ...siteWith(),
  'signpost.json': '{ "options": { "permalink_structure": "/%postname%/" } }',
  [`${PARENT}/style.css`]: '/* Theme Name: Grove */',
  [`${PARENT}/templates/index.html`]: part('header'),
  [`${PARENT}/templates/page.html`]: part('header'),
  [`${PARENT}/templates/single.html`]: part('header'),
  [`${PARENT}/parts/header.html`]: block('site-title'),
  [`${PARENT}/parts/footer.html`]: block('site-title'),
  [`${PARENT}/patterns/credits.php`]: pattern('grove/credits', block('site-title')),
  [`${CHILD}/style.css`]: '/*\nTheme Name: Orchard\nTemplate: grove\n*/',
  [`${CHILD}/theme.json`]: '{ "version": 2, "templateParts": [{ "name": "header" }] }',
  [`${CHILD}/templates/page.html`]: [part('header'), block('post-content'), part('footer')].join('\n'),
  [`${CHILD}/templates/wide.html`]: block('post-content'),
  [`${CHILD}/parts/header.html`]: block('navigation', { ref: 30 }),
  [`${PLUGIN}/press.php`]: `<?php
/* Plugin Name: Press */
add_action( 'init', function () {
	register_block_type( __DIR__ . '/price' );
	register_block_type( 'press/clock', array( 'attributes' => array( 'zone' => array( 'type' => 'string' ) ) ) );
	register_block_pattern( 'press/banner', array( 'title' => 'Banner', 'content' => '<!-- wp:press/clock /-->' ) );
} );`,
  [`${PLUGIN}/price/block.json`]: JSON.stringify({
    name: 'press/price',
    title: 'Price',
    attributes: { size: { type: 'string', enum: ['small', 'large'], default: 'small' }, text: { source: 'html' } },
    render: 'file:./render.php',
  }),
  [`${PLUGIN}/price/render.php`]: '<?php echo 5;',
};

export const CLASSIC = 'wp-content/themes/barn';
export const BARN = {
  'site.xml': wxr({ posts: POSTS.slice(0, 5) }),
  'signpost.json': ORCHARD['signpost.json'],
  ...Object.fromEntries(
    Object.entries({
      'style.css': '/* Theme Name: Barn */',
      'index.php': "<?php get_header(); get_template_part( 'parts/entry', get_post_type() ); get_footer();",
      'page.php': "<?php get_header( 'page' ); get_template_part( 'parts/entry', 'page' );",
      'header.php': "<?php get_template_part( 'parts/logo' );",
      'footer.php': '',
      'parts/logo.php': '',
      'parts/entry.php': '',
      'parts/entry-post.php': '',
    }).map(([name, text]) => [`${CLASSIC}/${name}`, text]),
  ),
};
