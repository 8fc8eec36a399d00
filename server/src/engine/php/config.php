<?php
// Stands in for wp-config.php.

define( 'ABSPATH', '/wordpress/' );
define( 'DB_NAME', 'wordpress' );
define( 'DB_USER', '' );
define( 'DB_PASSWORD', '' );
define( 'DB_HOST', 'localhost' );
define( 'DB_CHARSET', 'utf8mb4' );
define( 'DB_COLLATE', '' );
define( 'DB_ENGINE', 'sqlite' );
define( 'DB_DIR', '/wordpress/wp-content/database/' );
define( 'DB_FILE', 'site.sqlite' );
define( 'SQLITE_JOURNAL_MODE', 'MEMORY' );

foreach ( array( 'AUTH', 'SECURE_AUTH', 'LOGGED_IN', 'NONCE' ) as $signpost_scheme ) {
	define( "{$signpost_scheme}_KEY", "$signpost_scheme key of a preview" );
	define( "{$signpost_scheme}_SALT", "$signpost_scheme salt of a preview" );
}

define( 'WP_DEBUG', true );
define( 'WP_DEBUG_DISPLAY', false );
define( 'WP_DISABLE_FATAL_ERROR_HANDLER', true );
define( 'WP_MEMORY_LIMIT', ini_get( 'memory_limit' ) );
define( 'WP_MAX_MEMORY_LIMIT', WP_MEMORY_LIMIT );
define( 'DISABLE_WP_CRON', true );
define( 'AUTOMATIC_UPDATER_DISABLED', true );
define( 'FS_METHOD', 'direct' );

$signpost_settings = Signpost\input();
$table_prefix      = $signpost_settings['prefix'] ?? 'wp_';
