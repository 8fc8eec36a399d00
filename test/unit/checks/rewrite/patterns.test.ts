import { checking, on, plugin, rule } from './checking';

const php = String.raw;

describe('rewrite/invalid-pattern', () => {
  const { fires, silent } = checking('rewrite/invalid-pattern');
  fires('an open group', rule(`'a/«(»[0-9]+/?$'`), { severity: 'error', fix: ['Close the group', `'a/([0-9]+)/?$'`] });
  fires('a leading quantifier', rule(`'«?»p=7/(.+)'`), { message: /quantifier does not follow/ });
  fires('the delimiter', rule(`'guide«#»top'`), {
    message: /wraps the pattern in #/,
    fix: ['Escape', php`guide\#top`],
  });
  fires('a Windows path', rule(`'files«\\u»ploads'`), { fix: ['Replace', 'files/uploads'] });
  fires('a hyphen after a shorthand', rule(php`'é/([«\w-.»]+)'`), { fix: ['Escape the hyphen', php`[\w\-.]`] });
  fires('a pattern in a constant of another file', {
    'plugin.php': plugin(`require __DIR__ . '/urls.php';\n${rule(`'^shop/' . SLUG`)}`),
    'urls.php': `<?php const SLUG = '«[»a-z+';`,
  });
  fires('a rule from a filter', `add_filter( 'rewrite_rules_array', fn( $r ) => [ 'a«)»' => 'index.php?p=1' ] + $r );`);
  fires('an external rule', rule(`'a«(»'`, `'api.php'`), { message: /Apache/ });
  fires(
    'a tag that a structure uses',
    on('init', `add_rewrite_tag( '%c%', '«(»[^/]+' ); add_permastruct( 'c', 'c/%c%' );`),
  );
  fires('a slug', on('init', `«register_post_type( 'b', [ 'public' => true, 'rewrite' => [ 'slug' => 'c#' ] ] )»;`));
  silent('PCRE that JavaScript lacks', rule(php`'(?i)(?P<n>a)\d++[[:alpha:]](?!x)\Q(\E$'`));
  silent('# in an external rule', rule(`'a#b'`, `'api.php'`));
  silent('a tag that nothing uses', on('init', `add_rewrite_tag( '%c%', '([^/]+' );`));
  silent('a pattern that is known in part', rule(`'(' . unknown_slug()`));
});

describe('rewrite/never-matches', () => {
  const { fires, silent } = checking('rewrite/never-matches');
  fires('a leading slash', rule(php`'^«/»user/(\d+)'`), { severity: 'warning', fix: ['Remove', php`'^user/(\d+)'`] });
  fires('a leading slash in a group', rule(`'(«/»a|/b)$'`));
  fires('a trailing slash', rule(`'^a/(.+)«/»$'`), { fix: ['optional', `'^a/(.+)/?$'`] });
  fires('a slash after the last group', rule(`'^a/(.+)«/»'`), { fix: ['optional', `'^a/(.+)/?$'`] });
  fires('delimiters', rule(`'«/^a$/»'`), { message: /adds the delimiters/ });
  fires('a query after a slash', rule(`'^find/«?q=»(.+)'`));
  fires('a host', rule(`'^«https://example.com/»a$'`), { fix: ['Remove the host', `'^a$'`] });
  fires('a bare host', rule(php`'«example\.com/»a$'`));
  fires('a query', rule(php`'^find«\?»q=(.+)'`), { message: /query string/ });
  fires('an unescaped query', rule(`'^find.php«?q=»(.+)'`));
  fires('a tag', rule(`'^a/«%postname%»/?$'`), { message: /add_permastruct/ });
  fires('a typographic dash', rule(`'^y/([0«–»9]{4})$'`), { fix: ['hyphen', '[0-9]'] });
  fires('the empty path', rule(`'«^$»'`), { fix: ['Change', `( '$',`] });
  fires('a contradiction', rule(`'«^a$/b»'`));
  for (const pattern of [
    'user/(.+)',
    '/?a/?$',
    '^a/',
    '$',
    '/a|b',
    'a(\\?.*)?$',
    '%d0%b0%d0%b1$',
    'a–b$',
    'sitemap.xml/x',
  ]) {
    silent(pattern, rule(`'${pattern}'`));
  }
  silent('a trailing slash for Apache', rule(`'api/$'`, `'api.php'`));
});

describe('rewrite/missing-capture', () => {
  const { fires, silent } = checking('rewrite/missing-capture');
  fires('a group too many', rule(`'(a)/(b)'`, `'index.php?x=$matches[1]&y=«$matches[3]»'`), {
    message: /only 2 groups/,
    fix: ['Use group 2', 'y=$matches[2]'],
  });
  fires('group 0', rule(`'(a)'`, `'index.php?x=«$matches[0]»'`), { fix: ['Use group 1', 'x=$matches[1]'] });
  fires('a group that does not capture', rule(`'(?:a)(?|(b)|(c))'`, php`"index.php?x=«\$matches[2]»"`));
  fires('an external rule', rule(`'(a)'`, `'api.php?x=«$2»'`), { fix: ['Use group 1', 'x=$1'] });
  fires('a tag with no group', on('init', `add_rewrite_tag( '%c%', '[a-z]+' ); «add_permastruct( 'c', 'c/%c%' )»;`));
  silent('an optional group', rule(`'a(/(b))?'`, `'index.php?x=$matches[2]'`));
});

describe('rewrite/bad-target', () => {
  const { fires, silent } = checking('rewrite/bad-target');
  fires('$1', rule(`'(a)'`, `'index.php?x=«$1»'`), { fix: ['Change', `'index.php?x=$matches[1]'`] });
  fires('$1 in double quotes', rule(`'(a)'`, `"index.php?x=«$1»"`), {
    fix: ['Change', php`"index.php?x=\$matches[1]"`],
  });
  fires('interpolation', rule(`'(a)'`, `"index.php?x=«$matches[1]»"`), { fix: ['Escape', php`x=\$matches[1]"`] });
  fires('braced interpolation', rule(`'(a)'`, `"index.php?x={«$matches[1]»}"`), {
    fix: ['Escape', php`x=\$matches[1]"`],
  });
  fires('concatenation', rule(`'(a)'`, `'index.php?x=' . «$matches[1]»`), {
    fix: ['single quotes', `. '$matches[1]'`],
  });
  fires('a leading slash', rule(`'(a)'`, `'/index.php?x=«$matches[1]»'`), { fix: ['Start', ` 'index.php?x=`] });
  fires('a script of its own', rule(`'(a)'`, `'api.php?x=«$matches[1]»'`), { fix: ['Change', 'api.php?x=$1'] });
  fires('a misspelling', rule(`'(a)'`, `'index.php?x=«$match[1]»'`), { fix: ['Change', 'x=$matches[1]'] });
  fires('a named group', rule(`'(?<n>a)'`, `'index.php?x=«$matches[n]»'`));
  fires('an entity', rule(`'a'`, `'index.php?x=1«&amp;»y=2'`), { fix: ['Change', 'x=1&y=2'] });
  fires('a second ?', rule(`'a'`, `'index.php?x=1«?»y=2'`), { fix: ['Change', 'x=1&y=2'] });
  silent('$1 in an external rule', rule(`'(a)'`, `'api.php?x=$1'`));
  silent('an escaped $', rule(`'(a)'`, php`"index.php?x=\$matches[1]"`));
  silent('an array target', rule(`'a'`, `[ 'x' => '1' ]`));
  silent('a front that is unknown', rule(`'(a)'`, `front() . '?x=$matches[1]'`));
});

describe('rewrite/loose-pattern', () => {
  const { fires, silent } = checking('rewrite/loose-pattern');
  fires('a bare dot', rule(`'api«.»php$'`), { severity: 'hint', fix: ['Escape', php`api\.php$`] });
  fires('an open end', rule(php`'«^user/(\d+)»'`, `'index.php?x=$matches[1]'`), {
    message: /also takes \/user\/42x\/y\//,
    fix: ['End', php`(\d+)/?$'`],
  });
  fires('an unused group', rule(`'(a)/«(b)»$'`, `'index.php?x=$matches[1]'`), { fix: ['non-capturing', '(a)/(?:b)$'] });
  silent('a group that only groups', rule(php`'a(/(\d+))?$'`, `'index.php?x=$matches[2]'`));
  silent('a pattern that takes the rest', rule(`'^a/(.*)'`, `'index.php?x=$matches[1]'`));
  silent('a prefix', rule(`'^api/'`));
  silent('a group whose reference is interpolated', rule(`'(a)$'`, `"index.php?x=$matches[1]"`));
});

describe('rewrite/slow-pattern', () => {
  const { fires, silent } = checking('rewrite/slow-pattern');
  fires('nested repeats', rule(php`'^«(\w+/?)+»$'`), { message: /\/a{40}!\// });
  silent('a required separator', rule(php`'^(\w+/)+x$'`));
  silent("the shape of core's page rule", rule(`'a/(.?.+?)(?:/([0-9]+))?/?$'`));
});
