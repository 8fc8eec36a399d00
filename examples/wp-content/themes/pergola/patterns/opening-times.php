<?php
/**
 * Title: Opening times
 * Slug: pergola/opening-times
 */
?>
<!-- wp:paragraph -->
<p><?php esc_html_e( 'The gardens are open daily, from ten until dusk.', 'pergola' ); ?></p>
<!-- /wp:paragraph -->
