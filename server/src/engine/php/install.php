<?php
// Installs an empty site, and compiles the scripts that most requests go on to need.

define( 'WP_INSTALLING', true );
require __DIR__ . '/config.php';
require __DIR__ . '/origins.php';

function wp_install_defaults() {}
function wp_new_blog_notification() {}

require_once ABSPATH . 'wp-includes/plugin.php';
add_filter( 'pre_http_request', fn() => new WP_Error( 'http_request_failed' ) );
require ABSPATH . 'wp-settings.php';
require_once ABSPATH . 'wp-admin/includes/upgrade.php';

wp_install( 'Preview', 'admin', 'admin@example.com', true, '', 'unused' );

Signpost\finish();
