import { wxr } from '../../../support/wxr';
import { checking, on, plugin } from './checking';

const type = (name, args = '') => `register_post_type( '${name}', [ 'public' => true, ${args} ] );`;
const taxonomy = (name, args = '') => `register_taxonomy( '${name}', 'dish', [ ${args} ] );`;
const slug = (text) => `'rewrite' => [ 'slug' => ${text} ]`;
const site = (code, posts, more = {}) => ({ 'plugin.php': plugin(code), 'site.xml': wxr({ posts, ...more }) });
const RESEARCH = [
  { id: 2, title: 'Research' },
  { id: 3, title: 'Funding', parent: 2 },
];

describe('rewrite/hides-content, on the rules that WordPress composes', () => {
  const { fires, silent } = checking('rewrite/hides-content');
  const study = (text) => on('init', type('study', slug(text)));

  fires('a slug that a parent page has', site(study(`'«research»'`), RESEARCH), {
    message: /takes \/research\/funding\/ and so hides the page "Funding"/,
    severity: 'warning',
    fix: [
      'Keep /research/funding/',
      `add_rewrite_rule( '^research/funding/?$', 'index.php?pagename=research/funding', 'top' );`,
    ],
  });
  fires(
    'a slug in arguments that are built first',
    site(
      on('init', `$rewrite = [ 'slug' => «_x( 'research', 'slug' )» ]; ${type('study', "'rewrite' => $rewrite")}`),
      RESEARCH,
    ),
  );
  fires('a name that is the slug', site(on('init', type('«research»')), RESEARCH));
  fires('a taxonomy’s slug', site(on('init', taxonomy('field', slug(`'«research»'`))), RESEARCH));
  silent('a page with no children', site(study(`'research'`), RESEARCH.slice(0, 1)));
  silent('a child that is a draft', site(study(`'research'`), [RESEARCH[0], { ...RESEARCH[1], status: 'draft' }]));
  silent('a type that may not be registered', site(on('init', `if ( somebody_says() ) ${type('research')}`), RESEARCH));
  silent(
    'a request filter that gives the page back',
    site(
      `${study(`'research'`)} add_filter( 'request', function ( $vars ) {
        $path = 'research/' . ( $vars['study'] ?? '' );
        return isset( $vars['study'] ) && get_page_by_path( $path ) ? [ 'pagename' => $path ] : $vars; } );`,
      RESEARCH,
    ),
  );
  fires(
    'a request filter that cannot be followed',
    site(`${study(`'«research»'`)} add_filter( 'request', fn ( $vars ) => somebody_sorts( $vars ) );`, RESEARCH),
    { severity: 'hint' },
  );

  const archive = on('init', type('strip', `'has_archive' => '«strips»'`));
  fires('an archive at a page', site(archive, [{ id: 2, title: 'Strips', content: 'Our story' }]), {
    message: /The archive of the post type "strip" takes \/strips\//,
    severity: 'warning',
  });
  for (const [value, severity] of [
    [`_x( 'strips', 'slug' )`, 'warning'],
    [`get_option( 'base', 'strips' )`, 'hint'],
  ])
    fires(
      `an archive at ${value}`,
      site(on('init', type('strip', `'has_archive' => «${value}»`)), [{ id: 2, title: 'Strips', content: 'Ours' }]),
      { severity },
    );
  fires('an empty page that stands in for it', site(archive, [{ id: 2, title: 'Strips' }]), { severity: 'hint' });

  const endpoint = (name) => on('init', `add_rewrite_endpoint( '${name}', EP_PAGES );`);
  fires('an endpoint with a child page’s slug', site(endpoint('«funding»'), RESEARCH), {
    message: /Rename the endpoint/,
  });
  silent('an endpoint with a top-level page’s slug', site(endpoint('research'), RESEARCH));

  const slugless = on('init', type('office', `'rewrite' => [ 'slug' => '«/»', 'with_front' => false ]`));
  fires('a type with no slug', site(slugless, RESEARCH), { message: /Start the slug with a fixed word/ });
  fires('a type with no slug, in a workspace with no content', slugless, { message: /hides every/ });
  fires(
    'the base of tags',
    site(on('init', taxonomy('label', slug(`'«tag»'`))), [], {
      terms: [{ id: 5, taxonomy: 'post_tag', slug: 'news' }],
    }),
    { message: /takes \/tag\/news\// },
  );
  silent('a slug that only the sample site has', on('init', type('about') + type('services') + type('blog')));

  const bulletins = (text, template) => ({
    'style.css': '/*\nTheme Name: Test\n*/',
    'functions.php': `<?php ${on('init', type('bulletin', slug(text)))}`,
    'page-bulletins.php': `<?php ${template}`,
    'site.xml': wxr({ posts: [{ id: 2, title: 'Bulletins' }] }),
  });
  fires(
    'the later pages of a page’s list',
    bulletins(`'«bulletins»'`, `new WP_Query( [ 'paged' => get_query_var( 'paged' ) ] );`),
    {
      message: /takes \/bulletins\/page\/2\//,
      fix: ['Add a rule for the later pages', 'index.php?pagename=bulletins&paged=$matches[1]'],
    },
  );
  silent('a page that has no later pages', bulletins(`'bulletins'`, 'the_content();'));
});

describe('rewrite/shadowed, on slugs', () => {
  const { fires, silent } = checking('rewrite/shadowed');
  const dishes = type('dish', slug(`'dishes'`));
  const cuisine = (text) => taxonomy('cuisine', slug(text));
  const terms = [{ id: 5, taxonomy: 'cuisine', slug: 'indian' }];

  fires('one slug for a type and a taxonomy', site(on('init', dishes + cuisine(`'«dishes»'`)), [], { terms }), {
    message: /\/dishes\/indian\/ goes to the post type "dish"/,
    severity: 'warning',
  });
  fires('a taxonomy below a type', on('init', `${dishes}\n${cuisine(`'«dishes/cuisine»'`)}`), {
    fix: ['Register "cuisine" first', `${cuisine(`'dishes/cuisine'`)}\n${dishes}`],
  });
  fires('two types with one slug, of which the last is kept', on('init', type('meal', slug(`'«dishes»'`)) + dishes));
  fires('the base of categories', on('init', type('genre', slug(`'«category»'`))), {
    message: /one of core's taxonomies/,
  });
  silent('a taxonomy below a type, registered first', on('init', cuisine(`'dishes/cuisine'`) + dishes));
  silent('a site that has no terms to lose', site(on('init', dishes + cuisine(`'dishes'`)), RESEARCH));
  silent(
    'a taxonomy that is not public',
    on('init', dishes + taxonomy('cuisine', `'public' => false, ${slug(`'dishes'`)}`)),
  );
  checking('rewrite/hides-content').silent(
    'what is reported as shadowed',
    site(on('init', dishes + cuisine(`'dishes'`)), [], { terms }),
  );
});

describe('rewrite/unfilled-tag', () => {
  const { fires, silent } = checking('rewrite/unfilled-tag');
  const dishes = (text, more = '') => on('init', taxonomy('cuisine') + type('dish', `${more} ${slug(text)}`));
  const filter = (body) => `add_filter( 'post_type_link', function ( $link, $post ) { ${body} }, 10, 2 );`;
  const filling = (tag) => filter(`return str_replace( ${tag}, 'other', $link );`);

  fires('a tag that no filter replaces', dishes(`'«dishes/%cuisine%»'`), { message: /\/dishes\/%cuisine%\/example\// });
  fires('a filter that replaces another tag', dishes(`'«dishes/%cuisine%»'`) + filling(`'%course%'`));
  fires(
    'an archive that takes the slug over',
    dishes(`'dishes/%cuisine%'`, `«'has_archive' => true»,`) + filling(`'%cuisine%'`),
    {
      fix: ["Set 'has_archive'", `'has_archive' => 'dishes'`],
    },
  );
  silent('a filter that replaces it', dishes(`'dishes/%cuisine%'`) + filling(`'%cuisine%'`));
  silent('a filter that puts it together', dishes(`'dishes/%cuisine%'`) + filling(`'%' . somebody_names() . '%'`));
  silent(
    'a filter that leaves it to a helper',
    `${dishes(`'dishes/%cuisine%'`)} function fill( $link ) { return strtr( $link, [ '%cuisine%' => 'a' ] ); } ${filter('return fill( $link );')}`,
  );
  silent('escaped bytes', dishes(`'%d0%b1%d0%bb'`));
});
