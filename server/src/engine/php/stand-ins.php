<?php
// Functions of WordPress releases after the bundled one, for plugins that call them without checking. One is declared
// only after a request has died for want of it, so code that does check still finds it missing.

namespace Signpost;

/** Only functions that can be given in a line, or whose work no preview would show. */
function stand_ins(): array {
	$idle = array(
		'register_block_template',
		'unregister_block_template',
		'wp_prime_network_option_caches',
		'wp_prime_site_option_caches',
		'wp_register_ability',
		'wp_register_ability_category',
		'wp_register_block_metadata_collection',
		'wp_register_block_types_from_metadata_collection',
		'wp_register_icon',
		'wp_register_icon_collection',
		'wp_set_script_module_translations',
	);
	$matching = fn( $array, $test ) => array_filter( $array, $test, ARRAY_FILTER_USE_BOTH );
	return array_fill_keys( $idle, null ) + array(
		'array_all'         => fn( $array, $test ) => count( $matching( $array, $test ) ) === count( $array ),
		'array_any'         => fn( $array, $test ) => array() !== $matching( $array, $test ),
		'array_find'        => fn( $array, $test ) => array_values( $matching( $array, $test ) )[0] ?? null,
		'array_find_key'    => fn( $array, $test ) => array_key_first( $matching( $array, $test ) ),
		'array_first'       => fn( $array ) => array_values( $array )[0] ?? null,
		'array_last'        => fn( $array ) => $array ? end( $array ) : null,
		'wp_get_wp_version' => fn() => $GLOBALS['wp_version'],
		'wp_is_valid_utf8'  => fn( $text ) => mb_check_encoding( $text, 'UTF-8' ),
	);
}

function ask_for_stand_in( \Throwable $error ): void {
	if ( preg_match( '/^Call to undefined function .*?(\w+)\(\)$/', $error->getMessage(), $match ) && array_key_exists( $match[1], stand_ins() ) ) {
		post( 'lacks', $match[1] );
	}
}

function declare_stand_ins( array $names ): void {
	foreach ( $names as $name ) {
		function_exists( $name ) || eval( "function $name( ...\$arguments ) { return \\Signpost\\stand_in( '$name', \$arguments ); }" );
	}
}

function stand_in( string $name, array $arguments ): mixed {
	static $reported = array();
	$function        = stand_ins()[ $name ];
	if ( ! isset( $reported[ $name ] ) ) {
		$reported[ $name ] = true;
		$effect            = $function ? 'A stand-in answers for it.' : 'A stand-in that does nothing lets the code go on.';
		problem( 'warning', "$name() is newer than WordPress {$GLOBALS['wp_version']}. $effect", workspace_line() );
	}
	return $function ? $function( ...$arguments ) : null;
}
