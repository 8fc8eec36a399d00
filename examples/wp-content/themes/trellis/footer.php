<footer>
	<?php dynamic_sidebar( 'footer' ); ?>
	<?php wp_nav_menu( array( 'theme_location' => 'footer' ) ); ?>
</footer>
<?php wp_footer(); ?>
</body>
</html>
