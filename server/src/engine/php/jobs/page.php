<?php
// The rest of a request, as wp-blog-header.php runs it.

namespace Signpost;

function watch_request(): void {
	$result = array();
	$note   = function ( array $facts ) use ( &$result ) {
		post( 'result', (object) $result = $facts + $result );
	};
	$note( array() );
	add_action(
		'parse_request',
		fn( $wp ) => $note( array( 'parsed' => array( 'rule' => $wp->matched_rule ?: null, 'queryVars' => (object) $wp->query_vars ) ) ),
		PHP_INT_MIN
	);
	add_filter(
		'template_include',
		function ( $template ) use ( $note ) {
			if ( is_string( $template ) && '' !== $template ) {
				$note( array( 'template' => realpath( $template ) ?: $template ) );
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
