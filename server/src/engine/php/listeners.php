<?php

namespace Signpost;

/** What WordPress's hook table does not keep. `add_filter` and `WP_Hook` are patched to report here. */
final class Listeners {
	/** By hook, priority and WordPress's id for the callback: the `[ file, line ]` of the call that added it. */
	public static array $added = array();
	/** Told of each listener that is about to be called. */
	public static ?\Closure $watcher = null;

	public static function note( mixed $hook, mixed $callback, mixed $priority ): void {
		// This method, add_filter() and add_action().
		$frames = debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS, 3 );
		$caller = $frames[ 'add_action' === ( $frames[2]['function'] ?? '' ) && ! isset( $frames[2]['class'] ) ? 2 : 1 ];
		if ( is_scalar( $hook ) && is_scalar( $priority ) && isset( $caller['file'] ) ) {
			self::$added[ "$hook $priority " . _wp_filter_build_unique_id( $hook, $callback, $priority ) ] = array( $caller['file'], $caller['line'] );
		}
	}
}
