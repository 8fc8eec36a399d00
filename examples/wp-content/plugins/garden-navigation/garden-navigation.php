<?php
/**
 * Plugin Name: Garden Navigation
 * Description: Shortcodes that list and link the site's pages.
 * Version: 1.0.0
 * Requires at least: 6.5
 * License: GPL-2.0-or-later
 */

namespace Larkspur\Navigation;

require_once __DIR__ . '/includes/class-page-lists.php';
require_once __DIR__ . '/includes/inline-shortcodes.php';

add_action(
	'init',
	function () {
		( new Page_Lists() )->register();

		add_shortcode( 'page_link', __NAMESPACE__ . '\page_link' );
		add_shortcode( 'callout', __NAMESPACE__ . '\callout' );
	}
);
