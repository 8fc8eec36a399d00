import { wxr } from '../../../support/wxr';
import { checking, on, plugin } from '../rewrite/checking';

const theme = (files, functions = '') => ({
  'style.css': '/*\nTheme Name: Test\n*/',
  'functions.php': `<?php\n${functions}\n`,
  ...Object.fromEntries(Object.entries(files).map(([name, code]) => [name, `<?php ${code}`])),
});
const beforeQueries = (body) => `add_action( 'pre_get_posts', function ( $query ) {\n\t${body}\n} );`;
const shortcode = (body) => `add_shortcode( 'list', function () {\n\t${body}\n} );`;
const withFrontPage = (files, content = '') => ({
  ...files,
  'site.xml': wxr({ posts: [{ id: 2, title: 'Home', content }] }),
  'signpost.json': JSON.stringify({ options: { show_on_front: 'page', page_on_front: 2 } }),
});

describe('query/pagination', () => {
  const { fires, silent } = checking('query/pagination');
  const cabins = on('init', `register_post_type( 'cabin', [ 'public' => true, 'has_archive' => true ] );`);
  const list = (size, key = 'posts_per_page') =>
    `new WP_Query( [ '${key}' => ${size}, 'paged' => get_query_var( 'paged' ) ] );`;
  const marked = (size) => list(size, '«posts_per_page»');
  const sized = (test, size) =>
    beforeQueries(`if ( $query->is_main_query() && ${test} ) $query->set( 'posts_per_page', ${size} );`);
  const archive = (code, more = '') => theme({ 'archive-cabin.php': code }, cabins + more);

  fires('a smaller size in an archive’s template', archive(marked(3)), {
    message: /3 posts a page, and the main query has 10/,
    severity: 'warning',
    fix: ['Give the main query 3', `$query->is_post_type_archive( 'cabin' )`],
  });
  fires('a larger size', archive(marked(30)), { severity: 'hint' });
  fires('a size that is set for another list', archive(marked(3), sized('$query->is_search()', 3)));
  fires('another size on pre_get_posts', archive(marked(3), sized('$query->is_archive()', 6)), { message: /has 6/ });
  fires('query_posts() with a string', theme({ 'category.php': `query_posts( '«showposts»=4&paged=' . $paged );` }));
  fires(
    'a part of that template',
    theme({ 'archive.php': `get_template_part( 'parts/list' );`, 'parts/list.php': marked(3) }),
  );
  silent(
    'a part that a page loads too',
    theme({
      'archive.php': `get_template_part( 'parts/list' );`,
      'page.php': `get_template_part( 'parts/list' );`,
      'parts/list.php': list(3),
    }),
  );
  silent('the same size on pre_get_posts', archive(list(3), sized(`$query->is_post_type_archive( 'cabin' )`, 3)));
  silent(
    'a size on pre_get_posts that is not known',
    archive(list(3), sized('$query->is_archive()', 'somebody_counts()')),
  );
  silent('the same size in the settings', {
    ...archive(list(3)),
    'signpost.json': '{ "options": { "posts_per_page": 3 } }',
  });
  silent('a list that is not paged', archive(`new WP_Query( [ 'posts_per_page' => 3 ] );`));
  silent('a page’s template, where any page number is let through', theme({ 'page-cabins.php': list(3) }));

  const latest = (read) => ({
    'plugin.php': plugin(shortcode(`return count( get_posts( [ 'paged' => ${read} ] ) );`)),
  });
  fires('paged in a shortcode of the front page', withFrontPage(latest(`«get_query_var( 'paged' )»`), '[list]'), {
    fix: ['Read "page" too', `( get_query_var( 'page' ) ?: get_query_var( 'paged' ) )`],
  });
  fires('paged in its template', withFrontPage(theme({ 'front-page.php': `echo «get_query_var( 'paged' )»;` })));
  fires(
    'paged in a part of it',
    withFrontPage(
      theme({ 'front-page.php': `get_template_part( 'loop' );`, 'loop.php': `echo «get_query_var( 'paged' )»;` }),
    ),
  );
  silent(
    'paged in the header',
    withFrontPage(theme({ 'front-page.php': 'get_header();', 'header.php': `echo get_query_var( 'paged' );` })),
  );
  silent('a shortcode that is elsewhere', withFrontPage(latest(`get_query_var( 'paged' )`)));
  silent('a front page of the latest posts', theme({ 'front-page.php': `echo get_query_var( 'paged' );` }));
});

describe('query/not-main', () => {
  const { fires, silent } = checking('query/not-main');
  const set = `$query->set( 'post_type', [ 'post', 'page' ] )`;

  fires('a test of the page, not the query', beforeQueries(`if ( is_category() ) «${set}»;`), {
    message: /menus come out empty/,
    fix: ['Change only the main query', 'if ( ! $query->is_main_query() ) return;'],
  });
  fires(
    'a test for the admin alone',
    beforeQueries(`if ( $query->is_admin ) return; «$query->query_vars['order'] = 'ASC'»;`),
  );
  fires(
    'one branch of two',
    beforeQueries(`if ( $query->is_home() ) ${set}; if ( is_tag() ) «$query->set( 'order', 'ASC' )»;`),
  );
  fires(
    'a list that is added to',
    beforeQueries(`«$query->set( 'tax_query', [ ...$query->get( 'tax_query' ), 1 ] )»;`),
    {
      severity: 'hint',
    },
  );
  fires('one screen of the admin', beforeQueries(`global $pagenow; if ( $pagenow === 'edit.php' ) «${set}»;`), {
    severity: 'hint',
  });
  for (const [name, body] of Object.entries({
    'an early return': `if ( ! $query->is_main_query() ) { return; } ${set};`,
    'a conditional of the query': `if ( $query->is_category ) ${set};`,
    'a helper that is asked': `if ( is_ours( $query ) ) ${set};`,
    'a variable from the query': `$type = $query->get( 'post_type' ); switch ( $type ) { case 'a': ${set}; }`,
    'a flag that a test sets': `$ours = false; if ( $query->is_tag() ) $ours = true; if ( $ours ) ${set};`,
    'a var that selects nothing': `$query->set( 'no_found_rows', true );`,
    'a callback that removes itself': `remove_action( 'pre_get_posts', __FUNCTION__ ); ${set};`,
  }))
    silent(name, beforeQueries(body));
  silent(
    'a callback that is added for one query',
    shortcode(`${beforeQueries(`${set};`)} return count( get_posts() );`),
  );
});

describe('query/no-reset', () => {
  const { fires, silent } = checking('query/no-reset');
  const loop = (call = '$q->the_post()', more = '') =>
    `$q = new WP_Query(); while ( $q->have_posts() ) { ${call}; ${more} }`;
  const marked = loop('«$q->the_post()»');

  fires('a loop with no reset', shortcode(`${marked}\n\treturn '';`), {
    fix: ['Call wp_reset_postdata()', "}\n\twp_reset_postdata();\n\treturn '';"],
  });
  fires(
    'a return inside the loop',
    shortcode(`${loop('«$q->the_post()»', 'if ( rand() ) return 1;')} wp_reset_postdata();`),
  );
  fires(
    'a reset that only the other branch gets to',
    shortcode(`if ( rand() ) { ${marked} return 'a'; } wp_reset_postdata();`),
  );
  fires('setup_postdata()', shortcode('global $post; foreach ( get_posts() as $post ) { «setup_postdata( $post )»; }'));
  fires('query_posts()', shortcode(`query_posts( 'p=1' ); while ( have_posts() ) { «the_post()»; }`), {
    message: /wp_reset_query/,
  });
  fires('a helper', `function items() { ${marked} } ${shortcode('return items();')}`);
  fires('a block', `function draw() { ${marked} } register_block_type( 'a/b', [ 'render_callback' => 'draw' ] );`, {
    message: /The block .* the author/,
  });
  fires('a block’s render file', {
    'plugin.php': plugin(''),
    'build/render.php': `<?php echo $attributes['a']; ${marked}`,
  });
  for (const [name, code] of Object.entries({
    'a reset': shortcode(`${loop()} wp_reset_postdata();`),
    'a reset under the loop’s own condition': shortcode(`${loop()} if ( $q->have_posts() ) wp_reset_postdata();`),
    'a reset in finally': shortcode(`try { ${loop(undefined, 'return 1;')} } finally { wp_reset_postdata(); }`),
    'a post that is put back': shortcode(
      `global $post; $kept = $post; ${loop()} $post = $kept; setup_postdata( $post );`,
    ),
    'a helper that resets': `function done() { wp_reset_postdata(); } ${shortcode(`${loop()} done();`)}`,
    'a caller that resets': `function items() { ${loop()} } ${shortcode('items(); wp_reset_postdata();')}`,
    'the current post': shortcode('global $post; setup_postdata( $post );'),
    'a function that is no callback': `function items() { ${loop()} }`,
  }))
    silent(name, code);
});

describe('query/hidden-from-archive', () => {
  const { fires, silent } = checking('query/hidden-from-archive');
  const dishes = (args, taxonomy = `'dish'`) =>
    on(
      'init',
      `register_taxonomy( 'cuisine', ${taxonomy} );\nregister_post_type( 'dish', [ 'public' => true, ${args} ] );`,
    );
  const excluded = `'exclude_from_search' => true`;

  fires('a type with a public taxonomy', dishes(`«${excluded}»`), {
    message: /"cuisine", such as \/cuisine\/example\/, list no "dish" posts/,
    fix: ['List "dish"', `$query->set( 'post_type', 'dish' );`],
  });
  fires('a type that names the taxonomy', dishes(`«${excluded}», 'taxonomies' => [ 'cuisine' ]`, `'post'`), {
    fix: ['List "dish"', `array( 'post', 'dish' )`],
  });
  fires(
    'a taxonomy that is added afterwards',
    `${dishes(`«${excluded}»`, '[]')} ${on('init', `register_taxonomy_for_object_type( 'cuisine', 'dish' );`)}`,
  );
  silent('another type’s taxonomy', dishes(excluded, `'post'`));
  silent('a taxonomy that is not public', dishes(excluded, `'dish', [ 'public' => false ]`));
  silent('a type that is not public', dishes(`${excluded}, 'publicly_queryable' => false`));
});

describe('query-var/reserved, on vars that are not declared', () => {
  const { fires, silent } = checking('query-var/reserved');
  const ruleTo = (target, handler = '') =>
    `${on('init', `add_rewrite_tag( '%donate%', '1' ); add_rewrite_rule( '^a/(.+)$', 'index.php?${target}', 'top' );`)}
    ${on('template_redirect', `if ( get_query_var( 'donate' ) ) { ${handler} }`)}`;
  const form = (attributes, name) =>
    shortcode(`echo $_POST['name']; ?><form method="post"${attributes}><input type="text" name="${name}"></form><?php`);

  fires('a link to a page', `function next_day() { return add_query_arg( [ '«day»' => 3 ], get_permalink() ); }`);
  fires('a link that is joined', `function link() { return get_permalink( 2 ) . '?«year»=2020'; }`);
  fires(
    'a link to the current URL',
    shortcode(`return $_GET['year'] . '<a href="?«year»=2020">' . add_query_arg( '«year»', 1 );`),
  );
  fires('a form that is posted to its page', form('', '«name»'), { message: /sending this form/ });
  fires('a target with a fixed page', ruleTo('pagename=cars&«year»=$matches[1]'));
  fires('a target for a handler', ruleTo('donate=1&«name»=$matches[1]', `echo get_query_var( 'name' ); exit;`));
  silent('a link to an archive', `function link() { return add_query_arg( 'year', 2020, home_url() ); }`);
  silent('a form that is posted elsewhere', form(' action="https://example.org/"', 'name'));
  silent('a target in core’s meaning', ruleTo('post_type=post&year=$matches[1]', `echo get_query_var( 'year' );`));
  silent('a view of a post', ruleTo('donate=1&name=$matches[1]', `echo get_query_var( 'name' ), get_the_title();`));
});

describe('query-var/displaces-front-page', () => {
  const { fires, silent } = checking('query-var/displaces-front-page');
  const via = (name, hook) => ({
    'plugin.php': plugin(
      `add_filter( 'query_vars', fn ( $vars ) => [ ...$vars, '${name}' ] ); ${on(hook, `echo get_query_var( 'via' );`)}`,
    ),
  });
  const endpoint = (name, places) => ({
    'plugin.php': plugin(on('init', `add_rewrite_endpoint( '${name}', ${places} );`)),
  });

  fires('a var that every page reads', withFrontPage(via('«via»', 'wp_footer')), {
    message: /\/\?via=1 lists the latest posts/,
  });
  fires('an endpoint of the root and of pages', withFrontPage(endpoint('«print»', 'EP_ROOT | EP_PAGES')));
  fires(
    'a var in a link to it',
    withFrontPage({
      ...via('«via»', 'template_redirect'),
      'link.php': `<?php add_query_arg( 'via', 1, home_url( '/' ) );`,
    }),
  );
  silent('a front page of the latest posts', via('via', 'wp_footer'));
  silent('a var that a handler reads', withFrontPage(via('via', 'template_redirect')));
  silent('an endpoint that is a page of its own', withFrontPage(endpoint('api', 'EP_ROOT')));
});
