<?php

namespace Signpost;

/** The line of the workspace's code that made each registration. Core's functions are patched to call `note`. */
final class Origins {
	/** Kind to name to `[ file, line ]`, or to null for what core registered. */
	public static array $lines = array();

	public static function note( string $kind, mixed $name ): void {
		if ( is_scalar( $name ) ) {
			self::$lines[ $kind ][ (string) $name ] = workspace_line();
		}
	}
}
