<?php
// Runs before every script: how PHP hears from the engine, and tells it what happened.

namespace Signpost;

require __DIR__ . '/listeners.php';
require __DIR__ . '/stand-ins.php';

const PROBLEM_LIMIT = 30;

function input(): array {
	return json_decode( file_get_contents( '/tmp/signpost-input.json' ), true );
}

function post( string $key, mixed $value ): void {
	$flags = JSON_INVALID_UTF8_SUBSTITUTE | JSON_PARTIAL_OUTPUT_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE;
	post_message_to_js( json_encode( array( $key => $value ), $flags ) );
}

/** Ends the request at once, with no shutdown hooks. */
function finish( mixed $result = null ): void {
	post( 'result', $result );
	post_message_to_js( 'finish' );
}

function is_workspace_file( string $file ): bool {
	return 1 === preg_match( '#^/(workspace|wordpress/wp-content/(plugins|mu-plugins|themes))/(?!signpost-plain/)#', $file );
}

/** The innermost `[ file, line ]` of the workspace's code in a backtrace. */
function workspace_line( ?array $frames = null ): ?array {
	foreach ( $frames ?? debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS ) as $frame ) {
		if ( is_workspace_file( $frame['file'] ?? '' ) ) {
			return array( $frame['file'], $frame['line'] );
		}
	}
	return null;
}

function reflect( mixed $callback ): ?\ReflectionFunction {
	return is_callable( $callback ) ? new \ReflectionFunction( \Closure::fromCallable( $callback ) ) : null;
}

/** Where a callback is declared, if that is in the workspace. */
function declaration_of( mixed $callback ): ?array {
	$function = reflect( $callback );
	$file     = (string) $function?->getFileName();
	return is_workspace_file( $file ) ? array( $file, $function->getStartLine() ) : null;
}

function problem( string $severity, string $message, ?array $at, bool $deprecated = false ): void {
	static $seen = array();
	$key         = $message . implode( ':', $at ?? array() );
	// Old code can have dozens of deprecation notices, which must not use up the room for warnings.
	$kind = $deprecated ? 'deprecations' : 'others';
	if ( 'error' === $severity || ( ! isset( $seen[ $kind ][ $key ] ) && count( $seen[ $kind ] ?? array() ) < PROBLEM_LIMIT ) ) {
		$seen[ $kind ][ $key ] = true;
		$message               = mb_strimwidth( $message, 0, 1000, '…' );
		post( 'problem', array_filter( compact( 'severity', 'message', 'at', 'deprecated' ) ) );
	}
}

function on_error( int $level, string $message, string $file, int $line ): bool {
	if ( E_USER_ERROR === $level || ! ( error_reporting() & $level ) ) {
		return false;
	}
	$label = match ( $level ) {
		E_NOTICE, E_USER_NOTICE => 'Notice',
		E_DEPRECATED, E_USER_DEPRECATED => 'Deprecated',
		default => 'Warning',
	};
	// What plugins grumble about as they load would bury what the preview itself causes.
	if ( 'Warning' !== $label && ! isset( $GLOBALS['signpost_loaded'] ) ) {
		return true;
	}
	$at = workspace_line( array( compact( 'file', 'line' ), ...debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS ) ) );
	if ( $at ) {
		problem( 'warning', "$label: " . ( $level >= E_USER_ERROR && E_DEPRECATED !== $level ? strip_tags( $message ) : $message ), $at, 'Deprecated' === $label );
	}
	return true;
}

function on_exception( \Throwable $error ): void {
	$thrown = array( 'file' => $error->getFile(), 'line' => $error->getLine() );
	$label  = $error instanceof \ParseError ? 'Parse error' : 'Uncaught ' . $error::class;
	problem( 'error', "$label: {$error->getMessage()}", workspace_line( array( $thrown, ...$error->getTrace() ) ) );
	ask_for_stand_in( $error );
	headers_sent() || http_response_code( 500 );
}

function on_shutdown(): void {
	ini_set( 'memory_limit', '-1' );
	// A hook that was left by exit is still on the stack.
	post( 'endedIn', $GLOBALS['wp_current_filter'][0] ?? null );
	$error = error_get_last();
	if ( $error && $error['type'] & ( E_ERROR | E_PARSE | E_CORE_ERROR | E_COMPILE_ERROR | E_USER_ERROR ) ) {
		problem( 'error', "Fatal error: {$error['message']}", workspace_line( array( $error ) ) );
	}
}

set_error_handler( on_error( ... ) );
set_exception_handler( on_exception( ... ) );
register_shutdown_function( on_shutdown( ... ) );
