import { phpString } from './php-string';

/** Every name here is plain ASCII. Only `regex` holds users' text. */
export interface PagePlan {
  /** Starts the name of each function, and is itself the var that marks the page. */
  readonly prefix: string;
  readonly title: string;
  readonly regex: string;
  /** In the order of the groups. */
  readonly vars: readonly string[];
  /** Relative to the code's own folder. */
  readonly template: string;
  /** The plugin's main file as a PHP expression. A theme has none. */
  readonly mainFile: string | undefined;
}

export function pageCode({ prefix, regex, vars, template, mainFile }: PagePlan): string {
  const target = [`index.php?${prefix}=1`, ...vars.map((name, at) => `${name}=$matches[${at + 1}]`)].join('&');
  return `function ${prefix}_add_rule() {
	add_rewrite_rule( ${phpString(regex)}, '${target}', 'top' );
}
add_action( 'init', '${prefix}_add_rule' );

function ${prefix}_add_query_vars( $vars ) {
${[prefix, ...vars].map((name) => `\t$vars[] = '${name}';`).join('\n')}
	return $vars;
}
add_filter( 'query_vars', '${prefix}_add_query_vars' );

// WordPress takes a request that names no content for the blog's home page, and without that for a 404.
function ${prefix}_parse_query( $query ) {
	if ( $query->is_main_query() && $query->get( '${prefix}' ) ) {
		$query->is_home = false;
		add_filter( 'pre_handle_404', '__return_true' );
	}
}
add_action( 'parse_query', '${prefix}_parse_query' );

function ${prefix}_template( $template ) {
	if ( get_query_var( '${prefix}' ) ) {
		return __DIR__ . '/${template}';
	}
	return $template;
}
add_filter( 'template_include', '${prefix}_template' );

${mainFile ? pluginFlush(prefix, mainFile) : themeFlush(prefix)}`;
}

function pluginFlush(prefix: string, mainFile: string): string {
  return `// Activation comes after init, so the rule has to be added again before the flush.
function ${prefix}_activate() {
	${prefix}_add_rule();
	flush_rewrite_rules();
}
register_activation_hook( ${mainFile}, '${prefix}_activate' );

// A flush now would still save the rule. Without the option, WordPress rebuilds the rules on the next request.
function ${prefix}_deactivate() {
	delete_option( 'rewrite_rules' );
}
register_deactivation_hook( ${mainFile}, '${prefix}_deactivate' );
`;
}

function themeFlush(prefix: string): string {
  return `function ${prefix}_activate() {
	${prefix}_add_rule();
	flush_rewrite_rules();
}
add_action( 'after_switch_theme', '${prefix}_activate' );
`;
}

export function templateCode({ prefix, title, vars }: PagePlan): string {
  const lines = vars.map(
    (name) => `\t<p>${name.slice(prefix.length + 1)}: <?php echo esc_html( get_query_var( '${name}' ) ); ?></p>\n`,
  );
  return `// A block theme has no header.php or footer.php.
if ( wp_is_block_theme() ) {
	?>
	<!DOCTYPE html>
	<html <?php language_attributes(); ?>>
	<head>
		<meta charset="<?php bloginfo( 'charset' ); ?>">
		<?php wp_head(); ?>
	</head>
	<body <?php body_class(); ?>>
	<?php
	wp_body_open();
	block_header_area();
} else {
	get_header();
}
?>

<main>
	<h1>${title}</h1>
${lines.join('')}</main>

<?php
if ( wp_is_block_theme() ) {
	block_footer_area();
	wp_footer();
	echo '</body></html>';
} else {
	get_footer();
}
`;
}
