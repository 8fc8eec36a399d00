<?php

namespace Signpost;

use Timber\Timber;

function render_twig( array $template ): string {
	if ( ! class_exists( Timber::class ) && is_file( $template['autoloader'] ) ) {
		require_once $template['autoloader'];
	}
	if ( ! class_exists( Timber::class ) ) {
		problem( 'error', "Twig previews use the project's own Timber, which is not installed. Run composer install.", null );
		return '';
	}
	// Timber 1 starts by being constructed, and has no get_menu().
	$is_current = method_exists( Timber::class, 'get_menu' );
	$is_current ? Timber::init() : new Timber();

	$source  = file_get_contents( $template['file'] );
	$context = Timber::context();
	preg_match_all( '/(?<![\w.])(\w+)\.(?:get_)?items\b/', $source, $menus );
	foreach ( $menus[1] as $name ) {
		if ( $template['overrides'] || ! isset( $context[ $name ] ) ) {
			$located          = $template['overrides'] ? null : get_nav_menu_locations()[ $name ] ?? null;
			$menu             = $located ?? $template['menu'] ?? 0;
			$context[ $name ] = $is_current ? Timber::get_menu( $menu ) : new \Timber\Menu( $menu );
		}
	}

	try {
		return (string) Timber::compile_string( $source, $context );
	} catch ( \Twig\Error\Error $error ) {
		$file = $error->getSourceContext()?->getPath() ?: $template['file'];
		problem( 'error', 'Twig: ' . $error->getRawMessage(), array( $file, max( 1, $error->getTemplateLine() ) ) );
		return '';
	}
}
