<?php get_header(); ?>
<main>
	<?php while ( have_posts() ) : ?>
		<?php the_post(); ?>
		<h2><a href="<?php the_permalink(); ?>"><?php the_title(); ?></a></h2>
		<?php the_content(); ?>
	<?php endwhile; ?>
</main>
<?php
get_footer();
