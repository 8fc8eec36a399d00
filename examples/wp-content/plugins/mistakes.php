<?php
/**
 * Plugin Name: Deliberate Mistakes
 * Description: Everything here is wrong on purpose, and WordPress explains none of it.
 */

function mistakes_add_rules() {
	// A group is never closed.
	add_rewrite_rule( '^seeds/([a-z]+/?$', 'index.php?s=$matches[1]', 'top' );

	// There is no second group.
	add_rewrite_rule( '^harvest/(\d{4})/?$', 'index.php?year=$matches[1]&monthnum=$matches[2]', 'top' );

	// Nothing registers the query var.
	add_rewrite_rule( '^beds/([^/]+)/?$', 'index.php?bed=$matches[1]', 'top' );

	// The path that WordPress matches has no leading slash.
	add_rewrite_rule( '/compost/?$', 'index.php?pagename=grow/compost', 'top' );

	// At the bottom, one of WordPress's own rules gets there first.
	add_rewrite_rule( '^tools/([^/]+)/?$', 'index.php?s=$matches[1]' );

	// This rebuilds every rule on every request.
	flush_rewrite_rules();
}
add_action( 'init', 'mistakes_add_rules' );

function mistakes_opening_hours( $atts ) {
	// Attribute names arrive in lower case.
	$atts = shortcode_atts( array( 'openFrom' => '9:00' ), $atts );

	// A shortcode must return its output.
	echo 'Open from ' . esc_html( $atts['openFrom'] );
}
add_shortcode( 'opening_hours', 'mistakes_opening_hours' );

function mistakes_footer() {
	// A slip in a tag, and another in an attribute.
	echo do_shortcode( '[sitemapp] [sitemap deptth="1"]' );
}
