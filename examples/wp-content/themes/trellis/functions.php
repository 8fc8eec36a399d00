<?php

require_once __DIR__ . '/inc/class-trellis-description-walker.php';

function trellis_setup() {
	add_theme_support( 'title-tag' );
	register_nav_menus(
		array(
			'primary' => __( 'Primary menu', 'trellis' ),
			'footer'  => __( 'Footer menu', 'trellis' ),
		)
	);
}
add_action( 'after_setup_theme', 'trellis_setup' );

function trellis_widgets() {
	register_sidebar(
		array(
			'id'            => 'footer',
			'name'          => __( 'Footer', 'trellis' ),
			'before_widget' => '<section>',
			'after_widget'  => '</section>',
		)
	);
}
add_action( 'widgets_init', 'trellis_widgets' );

function trellis_styles() {
	wp_enqueue_style( 'trellis', get_stylesheet_uri(), array(), '1.0.0' );
}
add_action( 'wp_enqueue_scripts', 'trellis_styles' );
