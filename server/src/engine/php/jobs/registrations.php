<?php
// Lists the shortcodes, rewrite rules, query vars, post types and taxonomies of the loaded site, each with the line that is behind it.

namespace Signpost;

/**
 * Credits the names that appear while a callback of `$hook` runs to that callback.
 *
 * @param callable $names Gives the names in the filtered value, or in an action's first argument.
 */
function credit_callbacks( string $hook, string $kind, callable $names ): void {
	foreach ( $GLOBALS['wp_filter'][ $hook ]->callbacks ?? array() as $priority => $callbacks ) {
		foreach ( $callbacks as $id => [ 'function' => $callback, 'accepted_args' => $count ] ) {
			$at      = declaration_of( $callback );
			$watched = function ( ...$arguments ) use ( $callback, $count, $at, $kind, $names ) {
				$before = $names( $arguments[0] );
				$result = $callback( ...array_slice( $arguments, 0, $count ) );
				foreach ( array_diff( $names( is_object( $arguments[0] ) ? $arguments[0] : $result ), $before ) as $name ) {
					Origins::$lines[ $kind ][ $name ] ??= $at;
				}
				return $result;
			};
			if ( $at ) {
				$GLOBALS['wp_filter'][ $hook ]->callbacks[ $priority ][ $id ] = array( 'function' => $watched, 'accepted_args' => max( 1, $count ) );
			}
		}
	}
}

function label_of( mixed $callback ): string {
	is_callable( $callback, true, $name );
	return $callback instanceof \Closure ? '{closure}' : $name;
}

function shortcodes(): array {
	$found = array();
	foreach ( $GLOBALS['shortcode_tags'] as $tag => $callback ) {
		$declared = declaration_of( $callback );
		$at       = Origins::$lines['shortcode'][ $tag ] ?? $declared;
		$found[]  = array( 'tag' => (string) $tag, 'callback' => label_of( $callback ) ) + array_filter( compact( 'at', 'declared' ) );
	}
	return $found;
}

function rules( \WP_Rewrite $rewrite ): array {
	$patterns = fn( $rules ) => array_keys( (array) $rules );
	credit_callbacks( 'generate_rewrite_rules', 'rule', fn( $rewrite ) => $patterns( $rewrite->rules ) );
	foreach ( array_keys( $GLOBALS['wp_filter'] ) as $hook ) {
		if ( 'rewrite_rules_array' === $hook || preg_match( '/^(?!generate_|mod_|flush_).+_rewrite_rules$/', $hook ) ) {
			credit_callbacks( $hook, 'rule', $patterns );
		}
	}
	foreach ( array_filter( Origins::$lines['permastruct'] ?? array() ) as $name => $at ) {
		$credit = function ( $rules ) use ( $at, $patterns ) {
			Origins::$lines['rule'] = array_filter( Origins::$lines['rule'] ?? array() ) + array_fill_keys( $patterns( $rules ), $at );
			return $rules;
		};
		add_filter( "{$name}_rewrite_rules", $credit, PHP_INT_MIN );
	}

	$rewrite->matches = 'matches';
	$found            = array();
	foreach ( $rewrite->rewrite_rules() ?: array() as $regex => $query ) {
		$at      = Origins::$lines['rule'][ $regex ] ?? endpoint_in( (string) $regex );
		$found[] = array( 'regex' => (string) $regex, 'query' => is_scalar( $query ) ? (string) $query : '' ) + array_filter( compact( 'at' ) );
	}
	return $found;
}

function endpoint_in( string $regex ): ?array {
	foreach ( Origins::$lines['endpoint'] ?? array() as $name => $at ) {
		if ( str_ends_with( "/$regex", "/$name(/(.*))?/?$" ) ) {
			return $at;
		}
	}
	return null;
}

function query_vars( \WP $wp ): array {
	$names = fn( $vars ) => array_filter( (array) $vars, 'is_string' );
	credit_callbacks( 'query_vars', 'query-var', $names );
	$found = array();
	foreach ( array_unique( $names( apply_filters( 'query_vars', $wp->public_query_vars ) ) ) as $name ) {
		$found[] = compact( 'name' ) + array_filter( array( 'at' => Origins::$lines['query-var'][ $name ] ?? null ) );
	}
	return $found;
}

/** @param array<string, \WP_Post_Type|\WP_Taxonomy> $types */
function content_types( array $types ): array {
	$routing = array_flip( array( 'public', 'publicly_queryable', 'exclude_from_search', 'hierarchical', 'has_archive', 'rewrite', 'query_var' ) );
	$found   = array();
	foreach ( $types as $name => $type ) {
		$args    = array_intersect_key( get_object_vars( $type ), $routing );
		$found[] = array( 'name' => (string) $name, 'args' => $args ) + array_filter( array( 'at' => Origins::$lines['permastruct'][ $name ] ?? null ) );
	}
	return $found;
}

$signpost_found = array(
	'rules'      => rules( $wp_rewrite ),
	'queryVars'  => query_vars( $wp ),
	'postTypes'  => content_types( get_post_types( array( '_builtin' => false ), 'objects' ) ),
	'taxonomies' => content_types( get_taxonomies( array( '_builtin' => false ), 'objects' ) ),
	'shortcodes' => shortcodes(),
);
post( 'result', $signpost_found );

// Some plugins add their shortcodes only once the query has run, which may also end the request.
wp();
finish( array( 'shortcodes' => shortcodes() ) + $signpost_found );
