<?php
// The rest of a request, as wp-blog-header.php runs it.

namespace Signpost;

require_once __DIR__ . '/../rest.php';

function main_query(): array {
	$query  = $GLOBALS['wp_the_query'];
	$object = $query->is_404 ? null : $query->get_queried_object();
	$flags  = array_filter( get_object_vars( $query ), fn( $value, $name ) => $value && str_starts_with( $name, 'is_' ), ARRAY_FILTER_USE_BOTH );
	$facts  = array( 'conditionals' => array_merge( array_keys( $flags ), $query->is_front_page() ? array( 'is_front_page' ) : array() ) );
	if ( $object instanceof \WP_Post ) {
		$facts['queried'] = array( 'kind' => 'post', 'id' => (int) $object->ID );
	} elseif ( $object instanceof \WP_Term ) {
		$facts['queried'] = array( 'kind' => 'term', 'id' => (int) $object->term_id );
	}
	return $facts;
}

function watch_request(): void {
	$result = array();
	$note   = function ( array $facts ) use ( &$result ) {
		post( 'result', (object) $result = $facts + $result );
	};
	$note( array() );
	watch_rest( $note );
	add_action(
		'parse_request',
		fn( $wp ) => $note( array( 'parsed' => array( 'rule' => $wp->matched_rule ?: null, 'queryVars' => (object) $wp->query_vars ) ) ),
		PHP_INT_MIN
	);
	add_action( 'wp', fn() => $note( main_query() ), PHP_INT_MIN );
	add_filter(
		'template_include',
		function ( $template ) use ( $note ) {
			if ( is_string( $template ) && '' !== $template ) {
				$is_canvas = str_ends_with( $template, WPINC . '/template-canvas.php' );
				$block     = $is_canvas ? $GLOBALS['_wp_current_template_id'] ?? null : null;
				$note( array_filter( array( 'template' => realpath( $template ) ?: $template, 'blockTemplate' => $block ) ) + main_query() );
			}
			return $template;
		},
		PHP_INT_MAX
	);
}

/** Straight into the table, since `wp_update_post()` would filter the text and fire hooks. */
function replace_contents( array $contents ): void {
	foreach ( $contents as $id => $content ) {
		$GLOBALS['wpdb']->update( $GLOBALS['wpdb']->posts, array( 'post_content' => $content ), array( 'ID' => $id ) );
		wp_cache_delete( $id, 'posts' );
	}
}

replace_contents( $signpost_job['input']['contents'] ?? array() );
watch_request();
wp();
require ABSPATH . WPINC . '/template-loader.php';
