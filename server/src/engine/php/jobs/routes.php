<?php
// Lists every endpoint of the REST API, as a request for its index finds them.

namespace Signpost;

require __DIR__ . '/../rest.php';

add_filter(
	'rest_pre_dispatch',
	function ( $result, $server ) {
		$found = array();
		foreach ( $server->get_routes() as $route => $endpoints ) {
			foreach ( $endpoints as $endpoint ) {
				$found[] = array(
					'namespace'  => $server->get_route_options( $route )['namespace'] ?? '',
					'route'      => $route,
					'methods'    => array_map( 'strval', array_keys( $endpoint['methods'] ) ),
					'handler'    => (object) rest_callback( $endpoint['callback'] ?? null ),
					'permission' => isset( $endpoint['permission_callback'] ) ? (object) rest_callback( $endpoint['permission_callback'] ) : null,
				);
			}
		}
		finish( $found );
	},
	PHP_INT_MAX,
	2
);
// A site that is closed to visitors has its routes all the same.
add_filter( 'rest_authentication_errors', '__return_true', PHP_INT_MAX );
wp();
