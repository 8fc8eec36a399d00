<?php
// A request to the site. It pauses once loaded, and the engine resumes a copy of it for each job.

define( 'WP_USE_THEMES', true );
$wp_did_header = true;

ob_start();
require __DIR__ . '/load.php';
require __DIR__ . '/printed.php';

// Rules come from the code as it is now, as if permalinks had just been saved.
update_option( 'rewrite_rules', '' );
$wp_rewrite->wp_rewrite_rules();

Signpost\report_printed( 'while WordPress was loading' );

while ( true ) {
	post_message_to_js( 'pause' );
	$signpost_job = Signpost\input();
	if ( 'query' !== $signpost_job['kind'] ) {
		break;
	}
	wp();
	if ( is_singular() && have_posts() ) {
		the_post();
	}
}

require __DIR__ . "/jobs/{$signpost_job['kind']}.php";
