<?php
$gardener = get_user_by( 'slug', get_query_var( 'gardener' ) );
$tab      = get_query_var( 'profile_tab' );

if ( ! $gardener ) {
	status_header( 404 );
}
get_header();
?>
<main>
	<?php if ( $gardener ) : ?>
		<h1><?php echo esc_html( $gardener->display_name ); ?></h1>
		<p><?php echo esc_html( 'diary' === $tab ? 'Nothing in the diary yet.' : 'Tends two raised beds by the east gate.' ); ?></p>
	<?php else : ?>
		<h1>No such gardener</h1>
		<?php echo do_shortcode( '[sitemap depth="1"]' ); ?>
	<?php endif; ?>
</main>
<?php
get_footer();
