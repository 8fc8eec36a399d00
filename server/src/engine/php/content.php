<?php
// Writes a site's rows into its database. WordPress is not loaded, so nothing can alter them.
// The result is the names of the tables that refused some.

namespace Signpost;

require __DIR__ . '/config.php';

function quoted( string $name ): string {
	return '`' . str_replace( '`', '``', $name ) . '`';
}

function insert_rows( \PDO $database, string $table, array $columns, array $rows ): void {
	$names  = implode( ', ', array_map( quoted( ... ), $columns ) );
	// The driver's tables are strict, and take no text for a BLOB.
	$types  = array_column( $database->query( 'PRAGMA table_info( ' . quoted( $table ) . ' )' )->fetchAll(), 'type', 'name' );
	$places = implode( ', ', array_map( fn( $name ) => 'BLOB' === ( $types[ $name ] ?? '' ) ? 'CAST( ? AS BLOB )' : '?', $columns ) );
	$insert = $database->prepare( 'INSERT OR REPLACE INTO ' . quoted( $table ) . " ( $names ) VALUES ( $places )" );
	foreach ( $rows as $row ) {
		foreach ( $row as $index => $cell ) {
			if ( is_array( $cell ) ) {
				$row[ $index ] = base64_decode( $cell['base64'] );
			}
		}
		$insert->execute( $row );
	}
}

function write_content( string $prefix, array $input ): array {
	$database = new \PDO( 'sqlite:' . DB_DIR . DB_FILE );
	$database->exec( 'PRAGMA journal_mode = MEMORY' );
	$database->beginTransaction();
	foreach ( $input['empty'] ?? array() as $name ) {
		$database->exec( 'DELETE FROM ' . quoted( $prefix . $name ) );
	}
	$refused = array();
	foreach ( $input['tables'] as $name => [ 'columns' => $columns, 'rows' => $rows ] ) {
		try {
			insert_rows( $database, $prefix . $name, $columns, $rows );
		} catch ( \PDOException ) {
			$refused[] = $prefix . $name;
		}
	}
	$options = array();
	foreach ( $input['options'] ?? array() as $name => $value ) {
		$options[] = array( $name, is_array( $value ) ? serialize( $value ) : (string) $value, 'yes' );
	}
	insert_rows( $database, "{$prefix}options", array( 'option_name', 'option_value', 'autoload' ), $options );
	$database->commit();
	return $refused;
}

finish( write_content( $table_prefix, $signpost_settings ) );
