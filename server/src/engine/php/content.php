<?php
// Fills the installed database with a site's rows. WordPress is not loaded, so nothing can alter them.

require __DIR__ . '/config.php';

$content  = Signpost\input();
$database = new PDO( 'sqlite:' . DB_DIR . DB_FILE );
$database->exec( 'PRAGMA journal_mode = MEMORY' );
$database->beginTransaction();

foreach ( $content['tables'] as $name => [ 'columns' => $columns, 'rows' => $rows ] ) {
	$database->exec( "DELETE FROM wp_$name" );
	if ( ! $rows ) {
		continue;
	}
	$places = implode( ', ', array_fill( 0, count( $columns ), '?' ) );
	$insert = $database->prepare( "INSERT OR IGNORE INTO wp_$name ( " . implode( ', ', $columns ) . " ) VALUES ( $places )" );
	foreach ( $rows as $row ) {
		$insert->execute( $row );
	}
}

// With no stored rules, each request builds them from the code as it is then.
$options = array( 'rewrite_rules' => '', 'fresh_site' => '0' ) + $content['options'];
$insert  = $database->prepare( "INSERT OR REPLACE INTO wp_options ( option_name, option_value, autoload ) VALUES ( ?, ?, 'yes' )" );
foreach ( $options as $name => $value ) {
	$insert->execute( array( $name, is_array( $value ) ? serialize( $value ) : (string) $value ) );
}

$database->commit();
Signpost\finish();
