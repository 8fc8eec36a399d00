<?php
/**
 * Plugin Name: Garden Profiles
 * Description: A page for each gardener at /gardeners/name/, with no post behind it.
 * Version: 1.0.0
 * License: GPL-2.0-or-later
 */

function garden_profiles_add_rules() {
	add_rewrite_rule(
		'^gardeners/([^/]+)(?:/(plots|diary))?/?$',
		'index.php?gardener=$matches[1]&profile_tab=$matches[2]',
		'top'
	);
}
add_action( 'init', 'garden_profiles_add_rules' );

function garden_profiles_query_vars( $vars ) {
	$vars[] = 'gardener';
	$vars[] = 'profile_tab';
	return $vars;
}
add_filter( 'query_vars', 'garden_profiles_query_vars' );

function garden_profiles_template( $template ) {
	if ( ! get_query_var( 'gardener' ) ) {
		return $template;
	}
	return __DIR__ . '/templates/profile.php';
}
add_filter( 'template_include', 'garden_profiles_template' );

function garden_profiles_activate() {
	garden_profiles_add_rules();
	flush_rewrite_rules();
}
register_activation_hook( __FILE__, 'garden_profiles_activate' );
