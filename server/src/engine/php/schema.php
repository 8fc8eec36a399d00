<?php
// Makes a dump's tables, and those of core's that it lacks. Only as much of WordPress is loaded as reaches the database.

namespace Signpost;

define( 'SHORTINIT', true );
require __DIR__ . '/config.php';
require ABSPATH . 'wp-settings.php';
require ABSPATH . 'wp-admin/includes/schema.php';

function create_tables( \wpdb $wpdb, array $definitions ): void {
	$guessed = array_filter( $definitions, fn( $table ) => $table['guessed'] );
	$core    = explode( ';', str_replace( 'CREATE TABLE', 'CREATE TABLE IF NOT EXISTS', wp_get_db_schema() ) );
	// Of two definitions of a table, the first counts.
	$statements = array( ...array_column( array_diff_key( $definitions, $guessed ), 'sql' ), ...$core, ...array_column( $guessed, 'sql' ) );
	$wpdb->suppress_errors();
	foreach ( array_filter( $statements, 'trim' ) as $statement ) {
		$wpdb->query( $statement );
	}
}

create_tables( $wpdb, $signpost_settings['definitions'] );
finish();
