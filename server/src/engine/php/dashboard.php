<?php
// Loads WordPress as a page of the dashboard does. Include it at the top level of a script.

define( 'WP_ADMIN', true );
define( 'WP_NETWORK_ADMIN', false );
define( 'WP_USER_ADMIN', false );
define( 'WP_BLOG_ADMIN', true );

require __DIR__ . '/load.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';
