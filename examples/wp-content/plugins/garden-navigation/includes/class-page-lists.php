<?php

namespace Larkspur\Navigation;

class Page_Lists {
	const SHORTCODES = array(
		'sitemap'      => 'sitemap',
		'branch_pages' => 'current_branch',
	);

	public function register() {
		foreach ( self::SHORTCODES as $tag => $method ) {
			add_shortcode( $tag, array( $this, $method ) );
		}
	}

	/**
	 * Lists every published page.
	 *
	 * @param array $atts {
	 *     @type int    $depth   How many levels to show. 0 shows all.
	 *     @type string $exclude Page ids to leave out, separated by commas.
	 *     @type string $order   Accepts 'menu_order' or 'post_title'.
	 * }
	 */
	public function sitemap( $atts ) {
		$atts = shortcode_atts(
			array(
				'depth'   => 0,
				'exclude' => '',
				'order'   => 'menu_order',
			),
			$atts,
			'sitemap'
		);

		return $this->page_list(
			array(
				'depth'       => (int) $atts['depth'],
				'exclude'     => $atts['exclude'],
				'sort_column' => $atts['order'],
			)
		);
	}

	/**
	 * Lists the section that the current page belongs to.
	 */
	public function current_branch( $atts ) {
		$atts      = shortcode_atts( array( 'depth' => 2 ), $atts, 'branch_pages' );
		$ancestors = is_page() ? get_post_ancestors( get_queried_object_id() ) : array();
		$top       = $ancestors ? end( $ancestors ) : get_queried_object_id();
		$has_pages = is_page() && get_pages( array( 'child_of' => $top ) );

		return $this->page_list(
			array(
				'child_of' => $has_pages ? $top : 0,
				'depth'    => $has_pages ? (int) $atts['depth'] : 1,
			)
		);
	}

	private function page_list( array $args ) {
		$items = wp_list_pages(
			array_merge(
				$args,
				array(
					'title_li' => '',
					'echo'     => false,
				)
			)
		);

		return $items ? '<ul class="page-list">' . $items . '</ul>' : '';
	}
}
