<?php

namespace Signpost;

/**
 * Gives the engine the transients that cache something, such as a theme's patterns, so that later requests need not work
 * them out again. A short one may be a lock, or say that other writes have been made, and is not kept.
 */
function hand_over_transients( \wpdb $wpdb ): void {
	$rows = $wpdb->get_driver()->get_sqlite_pdo()->query(
		"SELECT option_name, option_value, autoload FROM `$wpdb->options` WHERE ( option_name GLOB '_transient_*' OR option_name GLOB '_site_transient_*' ) AND length( option_value ) > 500"
	)->fetchAll( \PDO::FETCH_NUM );
	// Not bytes that are no text, and not so much that it would count against the limit on output.
	$json = json_encode( $rows );
	post( 'transients', false !== $json && strlen( $json ) < 2 << 20 ? $rows : array() );
}
