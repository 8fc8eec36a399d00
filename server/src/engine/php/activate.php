<?php
// Activates plugins as activate_plugin() does, but whatever versions they ask for, and with or without a header.

namespace Signpost;

require __DIR__ . '/dashboard.php';

/** The rest wait for another request, so that many slow plugins do not add up to the time limit. */
const BATCH_SECONDS = 5;

function activate( array $plugins, array $active ): void {
	$hooks_ran = false;
	$deadline  = time() + BATCH_SECONDS;
	foreach ( $plugins as $plugin ) {
		post( 'entering', array( WP_PLUGIN_DIR . "/$plugin", 1 ) );
		plugin_sandbox_scrape( $plugin );
		$hooks_ran = $hooks_ran || has_action( "activate_$plugin" );
		do_action( 'activate_plugin', $plugin, false );
		do_action( "activate_$plugin", false );
		$active[] = $plugin;
		sort( $active );
		update_option( 'active_plugins', $active );
		post( 'result', array( 'active' => $active, 'hooksRan' => $hooks_ran ) );
		do_action( 'activated_plugin', $plugin, false );
		if ( time() > $deadline ) {
			break;
		}
	}
}

activate( $signpost_settings['activate'], $signpost_settings['active'] );
