// Plugins with one fault each, written in all the ways that PHP allows and that fixes trip over.
import fc from 'fast-check';

const pick = (...choices) => fc.constantFrom(...choices);
const fill = (template, code) => template.replace('…', () => code);

/** A PHP expression for a text. */
const literal = (text) =>
  pick(
    `'${text.replace(/\\(?=[\\']|$)|'/g, '\\$&')}'`,
    `'${text.replace(/[\\']/g, '\\$&')}'`,
    `"${text.replace(/[\\"]|\$(?=[a-z])/g, '\\$&')}"`,
    `<<<'TEXT'\n${text}\nTEXT`,
    `<<<TEXT\n  ${text.replace(/\\|\$(?=[a-z])/g, '\\$&')}\n  TEXT`,
    `'${text.slice(0, 4).replace(/[\\']/g, '\\$&')}' . "${text.slice(4).replace(/[\\"$]/g, '\\$&')}"`,
  );

const argument = (code) =>
  fc
    .tuple(pick('…', '…', '(…)', '( … )', '… /* , ) */', '… // )\n'), code)
    .map(([around, value]) => fill(around, value));

const call = (name, ...args) =>
  fc
    .tuple(
      pick('', '\\'),
      pick('', ','),
      ...args.map((each) => argument(typeof each === 'string' ? fc.constant(each) : each)),
    )
    .map(([root, comma, ...values]) => `${root}${name}( ${values.join(', ')}${comma} )`);

const ENDS = pick(';', ';', '; // note\n', '; # note ?><?php ', '; /* note */', ' ?>\n<?php ', '; ?><?php ');
const statement = (code) => fc.tuple(code, ENDS).map(([expression, end]) => expression + end);

const nested = (code) =>
  fc
    .tuple(
      pick(
        '…',
        '…',
        "if ( get_option( 'a' ) )\n\t…\nelse\n\ttime();",
        "if ( get_option( 'a' ) ) time(); else …",
        "if ( get_option( 'a' ) ) : … endif;",
        'foreach ( array( 1 ) as $unused ) …',
        'do … while ( false );',
        'try { … } finally { time(); }',
        "switch ( get_option( 'a' ) ) { default: … }",
      ),
      code,
    )
    .map(([around, inner]) => fill(around, inner));

const body = (code) =>
  fc
    .tuple(pick('{…}', '{ … }', '{\n\t…\n}', '{ // note\n\t…\n\t// note\n}', '{ ?><?php … }'), code)
    .map(([around, inner]) => fill(around, inner));

/** `register` has a place for the callback. */
const callback = (register, parameters, code, types = ['', ': void']) =>
  fc.tuple(pick('closure', 'function', 'method'), pick(...types), body(code)).map(([form, type, block]) => {
    const rest = `( ${parameters} )${type} ${block}`;
    if (form === 'closure') return fill(register, `function ${rest}`);
    return form === 'function'
      ? `${fill(register, "__NAMESPACE__ . '\\acme_run'")}\nfunction acme_run${rest}`
      : `class Acme {\n\tstatic function run${rest}\n}\n${fill(register, "array( Acme::class, 'run' )")}`;
  });

const on = (hook, code) => callback(`add_action( '${hook}', … );`, '', nested(statement(code)));
const rule = (pattern, target = 'index.php?p=1') =>
  call('add_rewrite_rule', literal(pattern), literal(target), "'top'");
const shortcode = (parameters, code, types) => callback("add_shortcode( 'box', … );", parameters, code, types);
const withOthers = (others, code) => code.map((text) => `${others}\n${text}`);
const content = (text) =>
  withOthers(
    "add_shortcode( 'notice', fn ( $a ) => shortcode_atts( [ 'size' => 1 ], $a )['size'] );",
    on('wp', call('do_shortcode', literal(text))),
  );

const FILLED = `add_action( 'init', fn () => add_rewrite_rule( '^g/([^/]+)/?$', 'index.php?ferry=$matches[1]', 'top' ) );
add_filter( 'query_vars', fn ( $vars ) => [ ...$vars, 'ferry' ] );`;
const USES_OF_GET = pick(
  ...['echo …', '$a = …', '$a = &…', '…++', '--…', '… .= 1', 'echo "x {…}"', 'echo "{…[0]}"', 'echo …[0]', 'sort( … )'],
  ...[
    '[ … ] = [ 1 ]',
    '$a = [ &… ]',
    '$a = [ … ]',
    'echo … ?? 1',
    'echo ! isset( … ) ? 1 : …',
    'unset( …[0] )',
    'echo trim( … )',
  ],
).map((use) => use.replaceAll('…', () => "$_GET['ferry']"));

/** By the check that each is meant to set off. */
export const FAULTS = {
  'rewrite/unregistered-query-var': fc.oneof(
    on('init', rule('^a/(.+)$', 'index.php?ferry=$matches[1]')),
    on('init', rule('^a/(.+)$', 'index.php?pagenmae=$matches[1]')),
    withOthers(
      `add_action( 'init', fn () => add_rewrite_rule( '^a$', 'index.php?ferry=1', 'top' ) );`,
      callback(
        "add_filter( 'query_vars', … );",
        '$vars',
        statement(pick("$vars[] = 'a'")).map((code) => `${code} return $vars;`),
        [''],
      ),
    ),
  ),
  'rewrite/missing-capture': on('init', rule('^a/(.+)/(.+)$', 'index.php?p=$matches[0]&s=$matches[1]')),
  'rewrite/invalid-pattern': fc.oneof(
    ...['^a/b#c$', '^a/(b$', '^a/b)$', '^a/[\\w-.]$', '^a/\\\\#$'].map((text) => on('init', rule(text))),
  ),
  'rewrite/loose-pattern': fc.oneof(...['^abc/d.xml$', '^abc/def'].map((text) => on('init', rule(text)))),
  'rewrite/never-matches': fc.oneof(...['^/abc$', '^abc/d/$'].map((text) => on('init', rule(text)))),
  'rewrite/bad-target': fc.oneof(
    ...['index.php?p=$1', 'index.php?p=$match[1]', 'index.php?p=1&amp;s=$matches[1]'].map((text) =>
      on('init', rule('^a/(.+)$', text)),
    ),
    on(
      'init',
      call(
        'add_rewrite_rule',
        "'^a/(.+)$'",
        pick('"index.php?p=$matches[1]"', '"index.php?p={$matches[1]}"', "'index.php?p=' . $matches[1]"),
        "'top'",
      ),
    ),
  ),
  'rewrite/shadowed': on(
    'init',
    call('add_rewrite_rule', literal('^abc/([0-9]+)/?$'), literal('index.php?p=$matches[1]')),
  ),
  'rewrite/wrong-hook': fc.oneof(on('admin_init', rule('^abc$')), nested(statement(rule('^abc$')))),
  'rewrite/flush-every-request': on('init', pick('flush_rewrite_rules()')),
  'query-var/drops-others': callback(
    "add_filter( 'query_vars', … );",
    '$v',
    nested(statement(pick("$v[] = 'a'", 'return'))),
  ),
  'query-var/read-from-get': withOthers(FILLED, on('template_redirect', USES_OF_GET)),
  'callback/no-return': callback(
    "add_filter( 'template_include', … );",
    '$file',
    nested(statement(pick('$file .= 1', 'return'))),
  ),
  'callback/argument-count': withOthers(
    'function acme_two( $a, $b ) { return $a; }',
    nested(statement(call('add_filter', "'wp_nav_menu_items'", "__NAMESPACE__ . '\\acme_two'"))),
  ),
  'callback/missing': fc.oneof(
    withOthers(
      'function acme_title( $a ) { return $a; }',
      statement(call('add_filter', "'wp_nav_menu_items'", pick("'acme_titel'", "'acme_title'", '"\\\\acme_title"'))),
    ),
    pick('private static', 'static /* private */ protected').map(
      (modifiers) => `class Acme { ${modifiers} function run() {} } add_action( 'wp', array( Acme::class, 'run' ) );`,
    ),
  ),
  'shortcode/prints-output': shortcode(
    '',
    fc
      .tuple(
        nested(statement(pick('echo 1', '?><p><?php time()'))),
        fc.oneof(pick(''), statement(pick('return', "return 'y'", "return('y')"))),
      )
      .map((parts) => parts.join(' ')),
    [''],
  ),
  'shortcode/array-atts': shortcode('array $atts', pick("return '';", "?><?php return '';", "// note\nreturn '';"), [
    '',
    ': string',
  ]),
  'shortcode/invalid-name': statement(call('add_shortcode', literal("it's a$b"), "'strval'")),
  'shortcode/bad-quoting': fc.oneof(
    ...['[notice size=“a b”]', `[notice size='a]`, '[notice size="a [b]"]'].map(content),
  ),
  'shortcode/stray-closer': fc.oneof(content('x [/notice]'), content('\\[/notice]n')),
  'shortcode/unknown-attribute': content('[notice sise="2"]'),
  'shortcode/unknown': content('[notise]x[/notise]'),
  'shortcode/attribute-case': shortcode(
    '$atts',
    statement(literal('fontSize').map((key) => `return shortcode_atts( [ ${key} => 1 ], $atts )['fontSize']`)),
    [''],
  ),
  'shortcode/invalid-value': fc.oneof(
    ...['[cmwizard flat_output=false]', '[cmwizard wrap_link="<p>"]', "[cmwizard start_at='Children']"].map(content),
  ),
  'query-var/unknown': withOthers(FILLED, on('wp', call('get_query_var', literal('fery')))),
  'page/unknown': fc.oneof(
    on('wp', call('get_page_by_path', literal('yacht'))),
    on(
      'wp',
      call(
        'wp_list_pages',
        fc.oneof(
          literal('exclude=2,99'),
          argument(pick('99')).map((id) => `[ 'exclude' => [ 2, ${id}, 3 ] ]`),
        ),
      ),
    ),
  ),
  'route/invalid': statement(call('$routes->get', literal('a/{id:(x|y)}'), "'strval'")).map(
    (code) => `$routes = new \\ToyWpRouting\\RouteCollection( 'a_' );\n${code.replace(/^\\/, '')}`,
  ),
  'virtual-page/unknown-field': callback(
    "add_filter( 'the_posts', … );",
    '$posts',
    statement(literal('post_tyle').map((key) => `return [ (object) [ 'ID' => 1, 'post_title' => 1, ${key} => 1 ] ]`)),
    [''],
  ),
  'menu/unknown-argument': on(
    'wp',
    call(
      'wp_nav_menu',
      fc.oneof(
        literal('contaner=nav'),
        literal('contaner').map((key) => `[ ${key} => 'nav' ]`),
      ),
    ),
  ),
  'menu/walker-signature': pick(
    '',
    '$output',
    '&$output, /* the page */ $item,',
    '\n\t&$output, // so far\n\tobject $item,\n\t$depth\n',
  ).map((parameters) => `class Acme extends \\Walker_Nav_Menu { protected function start_el(${parameters}) {} }`),
};

export const pluginWith = (code) =>
  fc
    .tuple(
      pick('…', '…\n?>\n', 'namespace Acme;\n…', 'declare( strict_types = 1 );\nnamespace Acme {\n…\n}'),
      pick('\n', '\r\n'),
      code,
    )
    .map(([around, lineEnd, inner]) =>
      `<?php\n/*\nPlugin Name: Acme\nRequires at least: 6.0\n*/\n${fill(around, inner)}`.replaceAll('\n', lineEnd),
    );
