<?php

namespace Signpost;

/** A callback of a REST route: its name, and its line if that is in the workspace. */
function rest_callback( mixed $callback ): array {
	is_callable( $callback, true, $name );
	return array_filter( array( 'callback' => $callback instanceof \Closure ? '{closure}' : $name, 'declared' => declaration_of( $callback ) ) );
}

/** Tells which route takes the request, before its handler has the chance to end it. Handlers may dispatch further ones. */
function watch_rest( \Closure $note ): void {
	$is_first = true;
	$watch    = function ( $result, $server, $request ) use ( $note, &$is_first ) {
		if ( ! $is_first ) {
			return $result;
		}
		$is_first = false;
		if ( $result instanceof \WP_REST_Response && 'OPTIONS' === $request->get_method() ) {
			$note( array( 'rest' => array( 'route' => $result->get_matched_route() ?: null ) ) );
		} elseif ( method_exists( $server, 'match_request_to_handler' ) ) {
			$copy  = clone $request;
			$match = ( fn() => $this->match_request_to_handler( $copy ) )->call( $server );
			$found = is_wp_error( $match )
				? array( 'route' => null )
				: array( 'route' => $match[0], 'captures' => (object) $copy->get_url_params() ) + rest_callback( $match[1]['callback'] );
			$note( array( 'rest' => $found ) );
		}
		return $result;
	};
	add_filter( 'rest_pre_dispatch', $watch, PHP_INT_MAX, 3 );
}
