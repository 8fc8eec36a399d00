<?php

/**
 * Shows each item's description under its link.
 */
class Trellis_Description_Walker extends Walker_Nav_Menu {
	public function start_el( &$output, $item, $depth = 0, $args = null, $id = 0 ) {
		parent::start_el( $output, $item, $depth, $args, $id );

		if ( 0 === $depth && trim( $item->description ) ) {
			$output .= ' <small>' . esc_html( $item->description ) . '</small>';
		}
	}
}
