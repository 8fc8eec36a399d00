<?php
// Writes a site's rows into the installed database. WordPress is not loaded, so nothing can alter them.

require __DIR__ . '/config.php';

$input    = Signpost\input();
$database = new PDO( 'sqlite:' . DB_DIR . DB_FILE );
$database->exec( 'PRAGMA journal_mode = MEMORY' );
$database->beginTransaction();

foreach ( $input['empty'] ?? array() as $name ) {
	$database->exec( "DELETE FROM wp_$name" );
}

foreach ( $input['tables'] as $name => [ 'columns' => $columns, 'rows' => $rows ] ) {
	$places = implode( ', ', array_fill( 0, count( $columns ), '?' ) );
	$insert = $database->prepare( "INSERT OR REPLACE INTO wp_$name ( " . implode( ', ', $columns ) . " ) VALUES ( $places )" );
	foreach ( $rows as $row ) {
		$insert->execute( $row );
	}
}

$insert = $database->prepare( "INSERT OR REPLACE INTO wp_options ( option_name, option_value, autoload ) VALUES ( ?, ?, 'yes' )" );
foreach ( $input['options'] ?? array() as $name => $value ) {
	$insert->execute( array( $name, is_array( $value ) ? serialize( $value ) : (string) $value ) );
}

$database->commit();
Signpost\finish();
