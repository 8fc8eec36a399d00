<?php
// A request to the site. It pauses once loaded, and the engine resumes a copy of it for each job.

define( 'WP_USE_THEMES', true );
$wp_did_header = true;

require __DIR__ . '/config.php';
require_once ABSPATH . 'wp-includes/plugin.php';
require __DIR__ . '/printed.php';
Signpost\watch_printing();
require __DIR__ . '/load.php';

// Rules come from the code as it is now, as if permalinks had just been saved.
update_option( 'rewrite_rules', '' );
$wp_rewrite->wp_rewrite_rules();

if ( $signpost_settings['wantsTransients'] ) {
	require __DIR__ . '/transients.php';
	Signpost\hand_over_transients( $wpdb );
}

while ( true ) {
	post_message_to_js( 'pause' );
	$signpost_job = Signpost\input();
	Signpost\declare_stand_ins( $signpost_job['standIns'] );
	if ( 'query' !== $signpost_job['kind'] ) {
		break;
	}
	wp();
	if ( is_singular() && have_posts() ) {
		the_post();
	}
}

require __DIR__ . "/jobs/{$signpost_job['kind']}.php";
