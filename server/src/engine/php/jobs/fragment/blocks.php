<?php

namespace Signpost;

/** Through core's own function, which expands the shortcodes first and then renders the blocks inside the loop. */
function render_template( string $content ): string {
	global $_wp_current_template_id, $_wp_current_template_content, $wp_query;
	if ( '' === $content ) {
		return '';
	}
	$wp_query->rewind_posts();
	$wp_query->in_the_loop        = false;
	$_wp_current_template_id      = get_stylesheet() . '//preview';
	$_wp_current_template_content = $content;
	return get_the_block_template_html();
}

/** Without what core puts around a whole template. */
function render_template_piece( string $content ): string {
	remove_action( 'wp_footer', 'the_block_template_skip_link' );
	return preg_replace( '~^<div class="wp-site-blocks">|</div>\z~', '', render_template( $content ) );
}

/** As a post prints blocks, less what plugins add around its content. */
function render_post_blocks( string $content ): string {
	return do_shortcode( shortcode_unautop( wptexturize( do_blocks( $content ) ) ) );
}

function render_pattern( string $file ): string {
	return render_post_blocks( capture( fn() => include $file )[0] );
}

/** Says so when what was rendered is not the block, or the file, that the user is looking at. */
function check_block( array $fragment ): void {
	$name = $fragment['block'];
	if ( ! \WP_Block_Type_Registry::get_instance()->is_registered( $name ) ) {
		problem( 'warning', "WordPress $GLOBALS[wp_version] has no block $name on this page, so it prints only the HTML that was saved.", null );
	} elseif ( isset( $fragment['renderFile'] ) && ! in_array( $fragment['renderFile'], get_included_files(), true ) ) {
		problem( 'warning', "$name was rendered without this file. If a built copy of it is registered, run the build.", array( $fragment['renderFile'], 1 ) );
	}
}

/** Registers a block that is yet to be written. Its files are in memory, and end with the job. */
function register_draft( array $files ): void {
	$folder = get_temp_dir() . 'signpost-draft';
	wp_mkdir_p( $folder );
	foreach ( $files as $name => $text ) {
		file_put_contents( "$folder/$name", $text );
	}
	register_block_type( $folder );
}
