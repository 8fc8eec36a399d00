<?php

namespace Signpost;

/** What outgrows the engine's output limit spills out, and so meets it. */
function start_buffer(): void {
	ob_start( null, ( 8 << 20 ) + 1 );
}

function excerpt( string $printed ): string {
	return mb_strimwidth( preg_replace( '/\s+/', ' ', $printed ), 0, 120, '…' );
}

/** Names each plugin that prints as it is included: on a real site that breaks redirects and feeds. */
function watch_printing(): void {
	$seen  = 0;
	$check = function ( mixed $file = null ) use ( &$seen ) {
		$all     = (string) ob_get_contents();
		$printed = trim( substr( $all, $seen ) );
		$seen    = strlen( $all );
		if ( '' !== $printed ) {
			problem( 'warning', 'Output was printed while WordPress was loading: ' . excerpt( $printed ), $file ? array( $file, 1 ) : null );
		}
	};
	start_buffer();
	add_action( 'mu_plugin_loaded', $check );
	add_action( 'plugin_loaded', $check );
	add_action( 'plugins_loaded', $check, PHP_INT_MAX );
	add_action( 'after_setup_theme', fn() => $check( get_stylesheet_directory() . '/functions.php' ), PHP_INT_MIN );
	add_action( 'wp_loaded', $check, PHP_INT_MAX );
}
