import { dump } from '../../../support/dump';
import { folderWith } from '../../../support/folder';
import { commitAll } from '../../../support/git';
import { openFolder } from '../../../support/project';

export const PLUGIN = 'wp-content/plugins/harbour/harbour.php';
export const THEME = 'wp-content/themes/quay';

export const plugin = ({
  slug = 'boats',
  tide = 'tide',
  more = '',
  attribute = 'berth',
  tag = 'mooring',
} = {}) => `<?php
/* Plugin Name: Harbour */
add_action( 'init', function () {
	register_post_type( 'boat', array(
		'public' => true,
		'has_archive' => true,
		'rewrite' => array( 'slug' => '${slug}' ),
	) );
	add_rewrite_rule( '^${tide}/([0-9]{4})/?$', 'index.php?tide_year=$matches[1]', 'top' );
	add_rewrite_tag( '%tide_year%', '([0-9]+)' );
	${more}
} );
add_shortcode( '${tag}', function ( $atts ) {
	$atts = shortcode_atts( array( '${attribute}' => 1 ), $atts );
	return (int) $atts['${attribute}'];
} );
`;

const POSTS = [
  { id: 2, title: 'About', content: '<a href="/boats/">Our boats</a> [mooring berth=4] <a href="/crew/">Crew</a>' },
  { id: 3, title: 'Team', parent: 2, content: '[mooring]' },
  ...['Tern', 'Skua', 'Puffin'].map((title, at) => ({ id: 10 + at, type: 'boat', title })),
  ...['Storm', 'Calm', 'Fog'].map((title, at) => ({
    id: 20 + at,
    type: 'post',
    title,
    date: `202${at}-05-06 09:30:00`,
  })),
];

export function siteFiles(files = {}, moreOptions = {}) {
  const options = {
    active_plugins: ['harbour/harbour.php'],
    stylesheet: 'quay',
    template: 'quay',
    posts_per_page: '2',
  };
  return {
    'site.sql': dump({ posts: POSTS, options: { ...options, ...moreOptions } }),
    [PLUGIN]: plugin(),
    [`${THEME}/style.css`]: '/* Theme Name: Quay */',
    [`${THEME}/index.php`]: '<?php',
    [`${THEME}/single-boat.php`]: '<?php // A boat.',
    ...files,
  };
}

export async function committedSite(files = {}, root = commitAll(folderWith(siteFiles(files)))) {
  const p = await openFolder(root, { trusted: true });
  const diff = (params = {}) => p.request('signpost/diff', params);
  const changes = async (params = {}) =>
    Object.fromEntries(
      (await diff(params)).urls.map(({ url, change, broken, movedTo }) => [
        url,
        [change, movedTo, broken && 'broken'].filter(Boolean).join(' '),
      ]),
    );
  return { p, root, diff, changes };
}
