<?php
// Loads WordPress with the plugins, theme and user that the engine chose. Include it at the top level of a script.

namespace Signpost;

require_once __DIR__ . '/config.php';
require __DIR__ . '/origins.php';
require_once ABSPATH . 'wp-includes/plugin.php';

function use_settings( array $settings ): void {
	add_filter( 'pre_option_stylesheet', fn() => $settings['theme']['stylesheet'] );
	add_filter( 'pre_option_template', fn() => $settings['theme']['template'] );
	add_filter( 'option_active_plugins', fn( $active ) => array_values( array_intersect( (array) $active, array( ...$settings['plugins'], ...$settings['activate'] ?? array() ) ) ), PHP_INT_MIN );
	add_filter( 'theme_mod_nav_menu_locations', fn( $stored ) => $settings['menuLocations'] + ( $stored ?: array() ), PHP_INT_MIN );
	add_filter( 'show_admin_bar', '__return_false', PHP_INT_MAX );
	// A dump may name a folder of the server that it came from.
	add_filter( 'option_upload_path', fn( $path ) => path_is_absolute( (string) $path ) ? '' : $path, PHP_INT_MIN );
	if ( $settings['user'] ) {
		add_filter( 'determine_current_user', fn() => $settings['user'], PHP_INT_MAX );
	}
	if ( $role = array_search( $settings['user'], $settings['absentUsers'] ?? array(), true ) ) {
		add_action( 'muplugins_loaded', fn() => add_user( $settings['user'], $role ), PHP_INT_MIN );
	}
}

/** Straight into the tables, so that no plugin takes it for a registration. */
function add_user( int $id, string $role ): void {
	global $wpdb;
	$name = "signpost-$role";
	$wpdb->replace( $wpdb->users, array( 'ID' => $id, 'user_login' => $name, 'user_nicename' => $name, 'user_email' => "$role@example.com", 'display_name' => $role ) );
	$wpdb->insert( $wpdb->usermeta, array( 'user_id' => $id, 'meta_key' => "{$wpdb->prefix}capabilities", 'meta_value' => serialize( array( $role => true ) ) ) );
}

/** Sockets are closed anyway. This gives the code the error that it expects, and the user the line. */
function refuse_request( mixed $response, array $arguments, string $url ): mixed {
	if ( false !== $response ) {
		return $response;
	}
	if ( isset( $GLOBALS['signpost_loaded'] ) && $at = workspace_line() ) {
		problem( 'warning', "The request to $url was not sent. Previews have no network.", $at );
	}
	return new \WP_Error( 'http_request_failed', 'Previews have no network.' );
}

function report_death( callable $handler ): callable {
	return function ( $message, ...$rest ) use ( $handler ) {
		$text = is_wp_error( $message ) ? $message->get_error_message() : $message;
		problem( 'warning', 'wp_die(): ' . wp_strip_all_tags( is_scalar( $text ) ? (string) $text : '' ), workspace_line() );
		$handler( $message, ...$rest );
	};
}

/** Tells the engine whose file is being included, since an endless loop or an exit leaves no other trace. */
function track_loading(): void {
	$queue = array();
	$next  = function () use ( &$queue ) {
		$file = array_shift( $queue );
		post( 'entering', $file ? array( $file, 1 ) : null );
	};
	$start = function () use ( &$queue, $next ) {
		$queue = wp_get_active_and_valid_plugins();
		$next();
	};
	add_action( 'muplugins_loaded', $start, PHP_INT_MAX );
	add_action( 'plugin_loaded', $next, PHP_INT_MAX );
}

/** Changes when the source of an activation hook does. */
function activation_digest(): string {
	$sources = array();
	foreach ( $GLOBALS['wp_filter'] as $name => $hook ) {
		if ( 'after_switch_theme' !== $name && ! preg_match( '/^activate_.+\.php$/', $name ) ) {
			continue;
		}
		foreach ( array_merge( ...$hook->callbacks ) as [ 'function' => $callback ] ) {
			if ( $at = declaration_of( $callback ) ) {
				$sources[] = array_slice( file( $at[0] ), $at[1] - 1, reflect( $callback )->getEndLine() - $at[1] + 1 );
			}
		}
	}
	return md5( serialize( $sources ) );
}

/** The bundled core has each block's stylesheet, but not those that join them. */
function skip_absent_styles(): void {
	$is_absent = fn( $path ) => str_starts_with( $path, WPINC ) && ! is_file( ABSPATH . $path );
	add_filter( 'should_load_separate_core_block_assets', fn( $separate ) => $separate || $is_absent( WPINC . '/css/dist/block-library/style.min.css' ) );
	add_filter( 'style_loader_tag', fn( $tag, $handle, $url ) => $is_absent( strtok( str_replace( site_url( '/' ), '', $url ), '?' ) ?: '' ) ? '' : $tag, 10, 3 );
}

use_settings( $signpost_settings );
track_loading();
skip_absent_styles();
add_action( 'muplugins_loaded', fn() => declare_stand_ins( $signpost_settings['standIns'] ), PHP_INT_MIN );
add_filter( 'pre_http_request', refuse_request( ... ), PHP_INT_MAX, 3 );
add_filter( 'pre_wp_mail', '__return_true', PHP_INT_MAX );
add_filter( 'wp_die_handler', report_death( ... ), PHP_INT_MAX );
chdir( ABSPATH );

// Since 6.8 WordPress has is_plugin_active() and its neighbours in every request, and plugins count on that.
if ( $signpost_settings['bundled'] ) {
	require_once ABSPATH . 'wp-admin/includes/plugin.php';
}

foreach ( $signpost_settings['autoloaders'] as $signpost_file ) {
	is_file( $signpost_file ) && require_once $signpost_file;
}
require ABSPATH . 'wp-settings.php';

post( 'loaded', array( 'activation' => activation_digest() ) );
$signpost_loaded = true;
