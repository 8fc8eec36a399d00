<?php

namespace Larkspur\Navigation;

/**
 * Links to a page by its path, so that the link survives a change of domain.
 */
function page_link( $atts ) {
	$atts = shortcode_atts(
		array(
			'path' => '',
			'text' => '',
		),
		$atts,
		'page_link'
	);

	$page = get_page_by_path( $atts['path'] );
	if ( ! $page ) {
		return esc_html( $atts['text'] );
	}

	$text = $atts['text'] ? $atts['text'] : get_the_title( $page );

	return sprintf( '<a href="%s">%s</a>', esc_url( get_permalink( $page ) ), esc_html( $text ) );
}

/**
 * Sets its content apart in a box.
 */
function callout( $atts, $content = '' ) {
	$atts = shortcode_atts(
		array(
			'title' => 'Good to know',
			'tone'  => 'note',
		),
		$atts,
		'callout'
	);
	$tone = in_array( $atts['tone'], array( 'note', 'tip', 'warning' ), true ) ? $atts['tone'] : 'note';

	wp_enqueue_style( 'garden-callout', plugins_url( 'callout.css', __DIR__ ), array(), '1.0.0' );

	return sprintf(
		'<aside class="callout callout-%s"><strong>%s</strong><p>%s</p></aside>',
		$tone,
		esc_html( $atts['title'] ),
		do_shortcode( trim( $content ) )
	);
}
