import { type Call, knownPartOf, truthOf, type Value } from '../../php';

const words = (list: string) => new Set(list.trim().split(/\s+/));

const ALWAYS = words(`
  printf vprintf var_dump readfile _e _ex esc_html_e esc_attr_e bloginfo
  the_content the_excerpt the_permalink the_post_thumbnail the_post_thumbnail_url the_id the_author the_author_meta
  the_author_posts_link the_time the_category the_tags the_terms the_widget the_custom_logo the_posts_pagination
  next_post_link previous_post_link next_posts_link previous_posts_link edit_post_link post_class
  get_template_part load_template get_header get_footer get_sidebar dynamic_sidebar comments_template comment_form
  wp_editor submit_button
`);

/** They print unless the `echo` among their arguments is false. */
const UNLESS_ECHO_IS_OFF = words(`
  wp_list_pages wp_list_categories wp_nav_menu wp_page_menu wp_dropdown_pages wp_dropdown_categories wp_dropdown_users
  wp_list_authors wp_list_bookmarks wp_list_comments wp_get_archives wp_tag_cloud wp_login_form wp_link_pages get_search_form
`);

/** The argument that decides, and the value of it that prints, which is also the default unless said. */
const SWITCHES: ReadonlyMap<string, { readonly index: number; readonly prints: boolean; readonly byDefault?: false }> =
  new Map([
    ['print_r', { index: 1, prints: false }],
    ['var_export', { index: 1, prints: false }],
    ['the_title', { index: 2, prints: true }],
    ['the_date', { index: 3, prints: true }],
    ['wp_nonce_field', { index: 3, prints: true }],
    ['wp_loginout', { index: 1, prints: true }],
    ['checked', { index: 2, prints: true }],
    ['selected', { index: 2, prints: true }],
    ['disabled', { index: 2, prints: true }],
    ['locate_template', { index: 1, prints: true, byDefault: false }],
  ]);

export function takesEchoArgument(name: string): boolean {
  return UNLESS_ECHO_IS_OFF.has(name);
}

/** True only when a function of PHP or WordPress is sure to print. */
export function prints(call: Call): boolean {
  const name = call.name.toLowerCase();
  if (call.target) return false;
  if (ALWAYS.has(name)) return true;
  if (call.given.named) return false;
  if (UNLESS_ECHO_IS_OFF.has(name)) return echoIsOn(call.argument(0));
  const decider = SWITCHES.get(name);
  const given = decider && call.argument(decider.index);
  return given ? truthOf(given) === decider.prints : decider !== undefined && decider.byDefault !== false;
}

function echoIsOn(args: Value | undefined): boolean {
  if (!args) return true;
  if (args.kind === 'bool') return args.value;
  if (args.kind === 'array') {
    const echo = args.get('echo');
    return !args.open && (!echo || truthOf(echo) === true);
  }
  const query = knownPartOf(args);
  // A computed part that is not plainly a value may hold `echo=0`.
  if (query === undefined || /(?<![=,])…/.test(query)) return false;
  const echo = new URLSearchParams(query).getAll('echo').at(-1);
  return echo === undefined || !['', '0', '…'].includes(echo);
}
