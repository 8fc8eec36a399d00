<?php
// Lists every listener as it stands before `template_redirect`, or else those of the workspace that a whole request calls.

namespace Signpost;

function callable_of( mixed $callback ): array {
	if ( $callback instanceof \Closure ) {
		$function = new \ReflectionFunction( $callback );
		$class    = $function->getClosureScopeClass()?->name;
		$name     = str_contains( $function->name, '{closure' ) ? '{closure}' : ( $class ? "$class::" : '' ) . $function->name;
		return array( 'form' => 'closure', 'name' => $name );
	}
	$parts = is_string( $callback ) ? explode( '::', ltrim( $callback, '\\' ), 2 ) : ( is_object( $callback ) ? array( $callback, '__invoke' ) : (array) $callback );
	[ $owner, $method ] = $parts + array( null, null );
	if ( is_string( $owner ) && null === $method ) {
		return array( 'form' => 'function', 'name' => $owner );
	}
	if ( ! is_string( $method ) || ! ( is_string( $owner ) || is_object( $owner ) ) ) {
		return array( 'form' => 'unknown', 'name' => '' );
	}
	return is_object( $owner )
		? array( 'form' => 'method', 'name' => $method, 'className' => strtok( $owner::class, "\0" ) )
		: array( 'form' => 'static', 'name' => $method, 'className' => ltrim( $owner, '\\' ) );
}

/** Finding it may load its class, and that may fail. */
function declaration_or_null( mixed $callback ): ?array {
	try {
		return declaration_of( $callback );
	} catch ( \Throwable ) {
		return null;
	}
}

/** Leaves out those of the engine itself. */
function listeners(): array {
	$found = array();
	foreach ( $GLOBALS['wp_filter'] as $hook => $table ) {
		foreach ( $table->callbacks as $priority => $callbacks ) {
			foreach ( $callbacks as $id => [ 'function' => $callback, 'accepted_args' => $accepted ] ) {
				$added    = Listeners::$added[ "$hook $priority $id" ] ?? array( '' );
				$at       = is_workspace_file( $added[0] ) ? $added : null;
				$declared = declaration_or_null( $callback );
				if ( $at || $declared || preg_match( '#^/wordpress/(?!wp-content/)#', $added[0] ) ) {
					$found[] = array( 'hook' => (string) $hook, 'priority' => (int) $priority, 'acceptedArguments' => (int) $accepted, 'callable' => callable_of( $callback ) ) + array_filter( compact( 'at', 'declared' ) );
				}
			}
		}
	}
	return $found;
}

function watch_calls(): void {
	$seen = array();
	$ran  = array();

	Listeners::$watcher = function ( mixed $callback, mixed $priority ) use ( &$seen, &$ran ) {
		$hook = (string) end( $GLOBALS['wp_current_filter'] );
		$key  = "$hook $priority " . _wp_filter_build_unique_id( $hook, $callback, $priority );
		if ( isset( $ran[ $key ] ) ) {
			++$ran[ $key ]['calls'];
		} elseif ( ! isset( $seen[ $key ] ) ) {
			// Held, so that no later object gets the same id.
			$seen[ $key ] = $callback;
			$at           = is_workspace_file( Listeners::$added[ $key ][0] ?? '' ) ? Listeners::$added[ $key ] : null;
			$declared     = declaration_or_null( $callback );
			if ( $at || $declared ) {
				$ran[ $key ] = array( 'hook' => $hook, 'priority' => (int) $priority, 'callable' => callable_of( $callback ), 'calls' => 1 ) + array_filter( compact( 'at', 'declared' ) );
			}
		}
	};
	register_shutdown_function(
		function () use ( &$ran ) {
			post( 'result', array_values( $ran ) );
		}
	);
}

if ( $signpost_job['input']['calls'] ?? false ) {
	watch_calls();
	wp();
	require ABSPATH . WPINC . '/template-loader.php';
} else {
	// The main query may end the request.
	post( 'result', listeners() );
	wp();
	finish( listeners() );
}
