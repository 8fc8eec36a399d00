<?php
// Renders shortcodes, a post, blocks, a snippet or a Twig template while the main query's page is the current one.

namespace Signpost;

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
		'snippet' => run_snippet( $fragment ),
		'twig' => render_twig( $fragment ),
	};
}

function run_fragment( array $job ): void {
	$delegated = array();
	$styles    = $job['styles'] ?? false;
	delegate( $job['delegate']['tags'] ?? array(), $job['delegate']['answers'] ?? array(), $delegated );
	[ $head ] = $styles ? capture( 'wp_head' ) : array( '' );

	$delegated = array();
	watch_shortcodes();
	$html   = implode( capture( fn() => render( $job['fragment'] ) ) );
	$result = compact( 'html', 'delegated' );
	if ( $styles ) {
		post( 'result', $result + array( 'surroundings' => array( 'head' => $head, 'footer' => '' ) ) );
		$result['surroundings'] = array( 'head' => $head, 'footer' => capture( 'wp_footer' )[0] );
	}
	finish( $result );
}

run_fragment( $signpost_job['input'] );
