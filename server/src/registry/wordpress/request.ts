import {
  bool,
  fromPlain,
  joinStrings,
  knownPartOf,
  NULL,
  PhpArray,
  type Plain,
  sharing,
  str,
  STRING_FUNCTIONS,
  SYMBOL_FUNCTIONS,
  textArgument,
  textOf,
  Thrown,
  TYPE_FUNCTIONS,
  unknown,
} from '../../php';
import { itemsOf } from '../../site/option-values';
import { traceOf } from '../boot/trace';
import type { Model, Recogniser, Run } from '../recogniser';

/** The request that is followed is a GET, on a single site. Code that is looked at alone may meet any. */
const assumed =
  (data: Plain): Model =>
  (call, { machine }) =>
    machine.assume(machine.loadsFiles ? fromPlain(data) : unknown(`${call.name}()`));

const askedOfTheRequest: Model = (call, run) =>
  assumed(run.request.affirms.includes(call.name.toLowerCase()))(call, run);

const CURRENT_VERSION = '7.1';

function versionOf({ environment }: Run): string {
  return environment.layout.core?.version ?? CURRENT_VERSION;
}

const OTHER_REQUESTS = /wp-json|rest_route|wp-admin|admin-ajax|wp-login|wp-cron|xmlrpc/;
const NO_VERSION = /^[01]?(?:\.0)*$/;

/** An unknown text that is searched for the mark of another kind of request is this request's URL. */
const searching =
  (name: string): Model =>
  (call, { machine, request: { path } }) => {
    const mark = call.args[0]?.kind === 'unknown' && OTHER_REQUESTS.exec(knownPartOf(call.args[1]) ?? '')?.[0];
    const isAbsent = mark && machine.loadsFiles && !path.includes(mark);
    return isAbsent ? machine.assume(bool(false)) : STRING_FUNCTIONS[name]!(call);
  };

/** Where a plugin finds no stored version of itself, the site is taken to be up to date: it has nothing to upgrade. */
const compareVersions: Model = (call, { circumstances, isSettingUp }) => {
  const operator = textArgument(call, 2);
  const isUnset = call.given.assumed && NO_VERSION.test(textArgument(call, 0) ?? 'unknown');
  const isInstalling = isSettingUp || circumstances.timing.kind === 'activation';
  if (!isUnset || !operator || isInstalling) return TYPE_FUNCTIONS.version_compare!(call);
  return bool(/^(?:[<>=]=|[lg]e|eq)$/.test(operator));
};

/** Each marks another kind of request. Plugins define them too, in handlers that this request does not reach. */
const REQUEST_MARKS =
  /^(?:DOING_(?:AJAX|CRON|AUTOSAVE)|(?:REST|XMLRPC|IFRAME)_REQUEST|WP_(?:CLI|ADMIN|INSTALLING|IMPORTING))$/;

const isDefined: Model = (call, { machine }) => {
  const name = textOf(call.argument(0)) ?? '';
  const isUnset = machine.loadsFiles && REQUEST_MARKS.test(name) && !machine.constants.has(name);
  return isUnset ? machine.assume(bool(false)) : SYMBOL_FUNCTIONS.defined!(call);
};

const themeFeatures = (): Map<string, true> => new Map();

/** A plugin is read apart from the theme, so the theme's text has to tell. */
function themeSupports(feature: string | undefined, run: Run): boolean | undefined {
  const { symbols, loadsFiles } = run.machine;
  if (feature === undefined || !loadsFiles) return undefined;
  if (run.note(themeFeatures).has(feature)) return true;
  const themes = run.environment.layout.units.filter(({ kind, active }) => kind === 'theme' && active);
  const uris = themes.flatMap(({ root }) => symbols.mentioning('add_theme_support', root));
  const declared = uris.flatMap((uri) => {
    run.note(traceOf).searched.add(uri);
    return [...(symbols.file(uri)?.text.matchAll(/add_theme_support\s*\(\s*['"]([\w-]+)/g) ?? [])];
  });
  return declared.some(([, name]) => name === feature);
}

/** Sets the scene for the request that a run follows. */
export function beginRequest(run: Run): void {
  const { globals } = run.machine;
  run.machine.seesAll = holdsAllCode(run);
  for (const name of ['_GET', '_POST', '_REQUEST', '_COOKIE', '_FILES']) globals.define(name, new PhpArray());
  const server = PhpArray.from([], unknown('$_SERVER')).put('REQUEST_METHOD', str('GET'));
  globals.define('_SERVER', server.put('REQUEST_URI', joinStrings([str(run.request.path), unknown('the URL')])));
  globals.define('pagenow', str(run.request.script)).assumed = true;
  for (const name of run.request.constants) run.machine.constants.set(name, bool(true));
}

/** The workspace is taken for the whole site, unless something says that more code is loaded. */
function holdsAllCode(run: Run): boolean {
  const { units, core } = run.environment.layout;
  const isHere = (slug: string) => !slug || units.some((unit) => unit.slug === slug);
  const required = run.units.flatMap(({ headers }) =>
    [headers.Template, headers['Requires Plugins']].join().split(','),
  );
  const active = itemsOf(run.option('active_plugins')).map((file) => String(file).split('/')[0]!);
  const isFragment = !core && run.units.some(({ kind }) => kind === 'loose');
  return !isFragment && [...required, ...active].every((slug) => isHere(slug.trim()));
}

export const request: Recogniser = {
  watches: ['add_theme_support', 'admin_init', 'REQUEST_URI'],
  functions: {
    ...sharing(
      `is_admin is_network_admin is_user_admin is_blog_admin wp_doing_ajax wp_doing_cron wp_installing is_multisite
      is_user_logged_in current_user_can is_super_admin is_customize_preview wp_is_json_request wp_is_serving_rest_request
      wp_is_rest_endpoint is_login wp_is_recovery_mode is_admin_bar_showing wp_verify_nonce wp_using_ext_object_cache
      is_plugin_active_for_network is_rtl`,
      askedOfTheRequest,
    ),
    ...sharing('is_main_site is_main_network is_blog_installed', assumed(true)),
    ...sharing('get_locale determine_locale get_user_locale', assumed('en_US')),
    ...Object.fromEntries(
      ['strpos', 'stripos', 'strstr', 'str_contains', 'str_starts_with'].map((name) => [name, searching(name)]),
    ),
    version_compare: compareVersions,
    defined: isDefined,
    rest_get_url_prefix: () => str('wp-json'),
    get_current_user_id: assumed(0),
    get_current_blog_id: assumed(1),
    filter_input: assumed(null),
    wp_get_environment_type: assumed('production'),
    wp_get_wp_version: (_call, run) => str(versionOf(run)),
    get_bloginfo: (call, run) =>
      textOf(call.argument(0)) === 'version' ? str(versionOf(run)) : unknown('get_bloginfo()'),
    ...sharing<Model>('is_wp_version_compatible is_php_version_compatible', () => bool(true)),
    is_wp_error: ({ args: [value = NULL] }) =>
      bool(value.kind === 'unknown' ? undefined : value.kind === 'object' && value.className === 'WP_Error'),
    add_theme_support: (call, run) => run.machine.put(run.note(themeFeatures), textOf(call.argument(0)) ?? '', true),
    current_theme_supports: (call, run) => run.machine.assume(bool(themeSupports(textOf(call.argument(0)), run))),
    ...sharing<Model>('wp_die wp_send_json wp_send_json_error wp_send_json_success', () => {
      throw new Thrown();
    }),
  },
  constants: {
    WP_DEBUG: false,
    SCRIPT_DEBUG: false,
    WPINC: 'wp-includes',
    MINUTE_IN_SECONDS: 60,
    HOUR_IN_SECONDS: 3_600,
    DAY_IN_SECONDS: 86_400,
    WEEK_IN_SECONDS: 604_800,
    MONTH_IN_SECONDS: 2_592_000,
    YEAR_IN_SECONDS: 31_536_000,
  },
  start(run) {
    const { globals } = run.machine;
    globals.define('wp_version', str(versionOf(run)));
    for (const name of [
      'wpdb',
      'wp_query',
      'wp_the_query',
      'post',
      'wp_filter',
      'wp_roles',
      'wp_locale',
      'shortcode_tags',
      'wp_post_types',
      'wp_taxonomies',
      'current_user',
      'wp_embed',
    ]) {
      globals.define(name, unknown(`the global $${name}`));
    }
  },
};
