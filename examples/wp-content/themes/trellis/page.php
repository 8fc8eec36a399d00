<?php
get_header();
the_post();
?>
<main>
	<h1><?php the_title(); ?></h1>
	<?php the_content(); ?>
</main>
<nav>
	<h2>Growing guides</h2>
	<ul><?php wp_list_pages( 'title_li=&child_of=30&depth=2' ); ?></ul>
</nav>
<?php
get_footer();
