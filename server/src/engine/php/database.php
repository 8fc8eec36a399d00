<?php
// The db.php drop-in.

define( 'SQLITE_DB_DROPIN_VERSION', '1.8.0' );
define( 'DATABASE_TYPE', 'sqlite' );

require_once __DIR__ . '/translations.php';
require_once '/sqlite/wp-includes/sqlite/db.php';
