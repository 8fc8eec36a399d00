import { openProject } from '../../support/project';

export const plugin = (code, headers = '') => `<?php\n/*\nPlugin Name: Acme\n${headers}\n*/\n${code}\n`;

export const ACME = plugin(`
add_shortcode( 'sitemap', 'acme_sitemap' );
/** Lists the pages. More words. */
function acme_sitemap( $atts ) {
	$atts = shortcode_atts( array( 'depth' => 2, 'sort_by' => 'menu order', 'style' => 'list' ), $atts, 'sitemap' );
	return 'tree' === $atts['style'] ? '<ol></ol>' : '<ul></ul>';
}
add_shortcode( 'row', fn ( $atts, $content ) => do_shortcode( $content ) . $atts['text'] );
add_shortcode( 'item', fn ( $atts, $content ) => $content . $atts['title'] );
`);

export const withAcme = (files, options?) => openProject({ 'acme.php': ACME, ...files }, options);

/** Each shortcode problem as `code text`, with `?` after the code of a hint. The fixtures take no care over their HTML. */
export async function problemsOf(project, file?) {
  return (await project.diagnostics(file))
    .filter(({ code }) => code.startsWith('shortcode/') && !/unescaped-attribute|autop/.test(code))
    .map(({ code, severity, text }) => `${code.slice('shortcode/'.length)}${severity === 'hint' ? '?' : ''} ${text}`);
}
