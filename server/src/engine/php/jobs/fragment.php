<?php
// Renders shortcodes, a post, blocks, a snippet or a Twig template while the main query's page is the current one.

namespace Signpost;

require __DIR__ . '/fragment/blocks.php';
require __DIR__ . '/fragment/snippet.php';
require __DIR__ . '/fragment/twig.php';

/** Runs `$render`, and gives what it printed and what it returned. */
function capture( callable $render ): array {
	$level = ob_get_level();
	start_buffer();
	$returned = $render();
	for ( $printed = ''; ob_get_level() > $level && false !== $chunk = ob_get_clean(); ) {
		$printed = $chunk . $printed;
	}
	return array( $printed, $returned );
}

/** Says which callback is running, and which one prints where it should return. */
function watch_shortcodes(): void {
	$running = array();
	$before  = function ( $replacement, $tag ) use ( &$running ) {
		if ( false === $replacement ) {
			$at        = declaration_of( $GLOBALS['shortcode_tags'][ $tag ] ) ?? Origins::$lines['shortcode'][ $tag ] ?? null;
			$running[] = array( 'at' => $at, 'level' => ob_get_level(), 'length' => ob_get_length() );
			post( 'entering', $at );
		}
		return $replacement;
	};
	$after   = function ( $output, $tag ) use ( &$running ) {
		[ 'at' => $at, 'level' => $level, 'length' => $length ] = array_pop( $running );
		post( 'entering', $running ? end( $running )['at'] : null );
		$printed = ob_get_level() === $level ? trim( substr( (string) ob_get_contents(), (int) $length ) ) : '';
		if ( ob_get_level() > $level ) {
			problem( 'warning', "[$tag] left an output buffer open: ob_start() needs its ob_get_clean().", $at );
			while ( ob_get_level() > $level && ob_end_flush() );
		} elseif ( '' !== $printed ) {
			problem( 'warning', "[$tag] printed output, which lands above the content. Return it instead: " . excerpt( $printed ), $at );
		}
		return $output;
	};
	add_filter( 'pre_do_shortcode_tag', $before, PHP_INT_MAX, 2 );
	add_filter( 'do_shortcode_tag', $after, PHP_INT_MIN, 2 );
}

/** The engine's caller renders these tags. It learns of their uses from one run, and answers them in the next. */
function delegate( array $tags, array $answers, array &$uses ): void {
	$callback = function ( $attributes, $content, $tag ) use ( $answers, &$uses ) {
		$uses[] = array( 'tag' => $tag, 'attributes' => (object) ( $attributes ?: array() ), 'content' => (string) $content );
		return $answers[ count( $uses ) - 1 ] ?? '';
	};
	foreach ( $tags as $tag ) {
		add_shortcode( $tag, $callback );
	}
}

function render( array $fragment ): string {
	return match ( $fragment['kind'] ) {
		'shortcodes' => do_shortcode( $fragment['content'] ),
		'post' => (string) apply_filters( 'the_content', $fragment['content'] ),
		'blocks' => wptexturize( do_blocks( $fragment['content'] ) ),
		'post-blocks' => render_post_blocks( $fragment['content'] ),
		'template' => render_template( $fragment['content'] ),
		'template-piece' => render_template_piece( $fragment['content'] ),
		'pattern' => render_pattern( $fragment['file'] ),
		'snippet' => run_snippet( $fragment ),
		'twig' => render_twig( $fragment ),
	};
}

function run_fragment( array $job ): void {
	$delegated = array();
	$styles    = $job['styles'] ?? false;
	delegate( $job['delegate']['tags'] ?? array(), $job['delegate']['answers'] ?? array(), $delegated );
	$fragment = $job['fragment'];
	if ( isset( $fragment['draft'] ) ) {
		register_draft( $fragment['draft'] );
	}
	// A block theme renders the page before its head, which then has the styles of the blocks that were used.
	$head = $styles && ! ( function_exists( 'wp_is_block_theme' ) && wp_is_block_theme() ) ? capture( 'wp_head' )[0] : null;

	$delegated = array();
	watch_shortcodes();
	$html   = implode( capture( fn() => render( $fragment ) ) );
	$result = compact( 'html', 'delegated' );
	if ( isset( $fragment['block'] ) ) {
		check_block( $fragment );
	}
	if ( $styles && null === $head ) {
		post( 'result', $result );
		[ $head ] = capture( 'wp_head' );
	}
	if ( $styles ) {
		post( 'result', $result + array( 'surroundings' => array( 'head' => $head, 'footer' => '' ) ) );
		$result['surroundings'] = array( 'head' => $head, 'footer' => capture( 'wp_footer' )[0] );
	}
	finish( $result );
}

run_fragment( $signpost_job['input'] );
