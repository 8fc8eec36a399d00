// Asks real WordPress and the server the same questions about one generated site.
import { type Options } from '../../../../server/src/site/site';
import { openProject } from '../../../support/project';
import { runPhp, wordpress } from '../../../support/wordpress';
import { type SiteSpec, siteOf, wxr } from '../../../support/wxr';

/** A longer run, or another core: `SEEDS=200 WORDPRESS=/path/to/core npx mocha test/unit/rewrite/request/differential.test.ts`. */
const core = process.env.WORDPRESS;
export const seeds = (usual: number) =>
  Array.from({ length: Number(process.env.SEEDS ?? usual) }, (_, at) => at + Number(process.env.FIRST_SEED ?? 1));

/** Sets up each request as a web server would, and goes as far as choosing a template. */
const VISIT = `
global $wp, $wp_rewrite, $wp_query, $wp_the_query;
$wp_rewrite->matches = 'matches';
$rules = (clone $wp_rewrite)->rewrite_rules();
add_filter('pre_option_rewrite_rules', fn() => $rules ?: '');
remove_action('parse_request', 'rest_api_loaded');
$names = [];
foreach (explode(' ', 'embed 404 search frontpage home privacypolicy archive taxonomy attachment single page singular category tag author date index') as $type) {
  add_filter("{$type}_template_hierarchy", function ($found) use (&$names) { array_push($names, ...$found); return $found; });
  add_filter("{$type}_template", '__return_empty_string');
}
add_filter('template_include', '__return_false');
add_filter('wp_using_themes', '__return_true');
remove_all_actions('template_redirect');
$script = rtrim((string) parse_url(home_url(), PHP_URL_PATH), '/') . '/index.php';
$fresh = clone $wp;
$visits = [];
foreach ($input as $url) {
  [$path, $query] = explode('?', $url, 2) + [1 => ''];
  $info = str_starts_with($path, "$script/") ? rawurldecode(substr($path, strlen($script))) : '';
  $_SERVER = wp_slash(['REQUEST_URI' => $url, 'PATH_INFO' => $info, 'PHP_SELF' => $script . $info]) + $_SERVER;
  parse_str($query, $_GET);
  $_GET = wp_slash($_GET);
  $wp = clone $fresh;
  @$wp->parse_request();
  $visit = ['rule' => $wp->matched_rule ? (string) $wp->matched_rule : null, 'queryVars' => (object) $wp->query_vars];
  if (QUERY) {
    $wp_query = $wp_the_query = new WP_Query();
    $wp->query_posts();
    @$wp->handle_404();
    $wp->register_globals();
    $names = [];
    if (!is_feed() && !is_trackback() && !is_robots() && !is_favicon()) (fn() => include ABSPATH . WPINC . '/template-loader.php')();
    $object = get_queried_object();
    $guess = @redirect_canonical(set_url_scheme('//' . parse_url(home_url(), PHP_URL_HOST) . $url), false);
    // As on a real request, a redirect that would lead on to another is not made.
    if ($guess && !is_404() && @redirect_canonical($guess, false)) $guess = null;
    $visit += ['found' => !is_404(), 'id' => is_404() ? null : ($object->ID ?? $object->term_id ?? null), 'templates' => array_values(array_unique($names)),
      'isHome' => is_home(), 'isFrontPage' => is_front_page(), 'guess' => $guess ?: null];
  }
  $visits[] = $visit;
}
return [
  'rules' => array_map(fn($regex, $target) => "$regex => $target", array_keys($rules), $rules),
  'htaccess' => array_values(array_filter(explode("\\n", $wp_rewrite->mod_rewrite_rules()), fn($line) => str_ends_with($line, '[QSA,L]'))),
  'vars' => array_values(array_unique(array_filter(apply_filters('query_vars', $fresh->public_query_vars)))),
  'visits' => $visits,
];`;

export interface Visit {
  rule: string | null;
  queryVars: Record<string, unknown>;
  found: boolean;
  id: number | null;
  templates: string[];
  isHome: boolean;
  isFrontPage: boolean;
  guess: string | null;
}

let version: Promise<string> | undefined;

export async function bothWays(plugin: string, content: SiteSpec, options: Options) {
  version ??= (core ? wordpress({ core }).run : runPhp)<string>('return $GLOBALS["wp_version"];');
  const source = `<?php\n/* Plugin Name: Generated */\n${plugin}`;
  const real = wordpress({ plugins: { 'generated.php': source }, site: siteOf(content), options, core });
  const editor = await openProject({
    'wp-includes/version.php': `<?php $wp_version = '${await version}';`,
    'wp-settings.php': '<?php',
    'wp-content/plugins/generated.php': source,
    'site.xml': wxr(content),
    'signpost.json': JSON.stringify({ options }),
  });
  const ask = (urls: string[], query: boolean) =>
    real.run<{ rules: string[]; htaccess: string[]; vars: string[]; visits: Visit[] }>(
      VISIT.replace('QUERY', String(query)),
      urls,
    );
  return { editor, ask };
}
