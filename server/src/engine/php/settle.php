<?php
// The first page of the dashboard after activation, where plugins and themes finish setting themselves up.

namespace Signpost;

// The site's own settings win over the defaults that activation wrote, even if a plugin redirects.
register_shutdown_function(
	function () {
		foreach ( isset( $GLOBALS['signpost_loaded'] ) ? $GLOBALS['signpost_settings']['options'] : array() as $name => $value ) {
			if ( get_option( $name ) != $value ) {
				update_option( $name, $value );
			}
		}
	}
);

require __DIR__ . '/dashboard.php';

// These would move menus and widgets from a previous theme, or look for updates.
remove_action( 'after_switch_theme', '_wp_menus_changed' );
remove_action( 'after_switch_theme', '_wp_sidebars_changed' );
foreach ( array( 'core', 'plugins', 'themes' ) as $signpost_subject ) {
	remove_action( 'admin_init', "_maybe_update_$signpost_subject" );
}

do_action( 'after_switch_theme', 'Plain', wp_get_theme( 'signpost-plain' ) );
do_action( 'admin_init' );
