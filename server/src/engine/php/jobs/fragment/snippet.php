<?php

namespace Signpost;

function run_snippet( array $snippet ): string {
	foreach ( $snippet['needs'] as $name => $file ) {
		if ( ! function_exists( $name ) && ! class_exists( $name ) ) {
			capture( fn() => require_once $file );
		}
	}
	post( 'entering', null );
	// Beside the original, so that __DIR__ is right.
	$script = $snippet['file'] . '.signpost-snippet';
	file_put_contents( $script, $snippet['code'] );
	$closure = require $script;
	if ( isset( $snippet['className'] ) ) {
		$closure = $closure->bindTo( instance_of( $snippet['className'] ), $snippet['className'] );
	}
	$value = $closure();
	return is_array( $value ) ? page_tree( $value ) : ( is_string( $value ) ? $value : '' );
}

/** The object that the site has hooked, since only that one has been set up. */
function instance_of( string $class ): ?object {
	$callbacks = array_values( $GLOBALS['shortcode_tags'] );
	foreach ( $GLOBALS['wp_filter'] as $hook ) {
		array_push( $callbacks, ...array_column( array_merge( ...$hook->callbacks ), 'function' ) );
	}
	foreach ( $callbacks as $callback ) {
		$object = $callback instanceof \Closure ? reflect( $callback )->getClosureThis() : ( is_array( $callback ) ? $callback[0] : null );
		if ( $object instanceof $class ) {
			return $object;
		}
	}
	$reflection = new \ReflectionClass( $class );
	return $reflection->isAbstract() || $reflection->isTrait() ? null : $reflection->newInstanceWithoutConstructor();
}

/** Posts in the order given, each under its parent if that came before it. */
function page_tree( array $posts ): string {
	$html = '';
	$open = array();
	foreach ( array_filter( $posts, fn( $post ) => $post instanceof \WP_Post ) as $post ) {
		while ( $open && end( $open ) !== $post->post_parent ) {
			array_pop( $open );
			$html .= '</ul></li>';
		}
		$open[] = $post->ID;
		$html  .= sprintf( '<li><a href="%s">%s</a> (ID %d)<ul>', esc_url( get_permalink( $post ) ), esc_html( $post->post_title ), $post->ID );
	}
	return '' === $html ? '' : str_replace( '<ul></ul>', '', "<ul>$html" . str_repeat( '</ul></li>', count( $open ) ) . '</ul>' );
}
