import {
  bool,
  type Call,
  either,
  fromPlain,
  NULL,
  pathOfUri,
  type Plain,
  sharing,
  str,
  textOf,
  unknown,
  type Value,
} from '../../php';
import { fieldsOf, itemsOf } from '../../site/option-values';
import { applyFilters } from '../boot/firing';
import { ask } from '../look-ups/ask';
import type { Model, Recogniser, Run } from '../recogniser';
import { activeThemesOf, type Unit } from '../unit';
import { pluginBasename } from './locations';

const FRESH_INSTALL: Readonly<Record<string, Plain>> = {
  blog_charset: 'UTF-8',
  blog_public: '1',
  category_base: '',
  tag_base: '',
  show_on_front: 'posts',
  page_on_front: '0',
  page_for_posts: '0',
  posts_per_page: '10',
  rewrite_rules: undefined,
};

/** `signpost.json` may have other plugins active than the site's own list does. Those that the workspace lacks stay. */
function activePlugins(run: Run): string[] {
  const plugins = run.environment.layout.units.filter(({ kind }) => kind === 'plugin');
  const filesOf = (units: readonly Unit[]) =>
    units.flatMap(({ entries }) => entries.map((uri) => pluginBasename(pathOfUri(uri), run)));
  const idle = filesOf(plugins.filter(({ active }) => !active));
  const listed = itemsOf(run.option('active_plugins')).map(String);
  return [
    ...new Set([...listed.filter((file) => !idle.includes(file)), ...filesOf(plugins.filter(({ active }) => active))]),
  ];
}

function storedValue(name: string, run: Run): Value | undefined {
  if (name === 'active_plugins') return fromPlain(activePlugins(run));
  const themes = name === 'stylesheet' || name === 'template' ? activeThemesOf(run.environment.layout) : [];
  const configured = themes.at(name === 'template' ? -1 : 0)?.slug ?? run.option(name);
  if (configured !== undefined) return fromPlain(configured);
  if (run.installed.has(name)) return run.installed.get(name);
  if (!Object.hasOwn(FRESH_INSTALL, name)) return undefined;
  return FRESH_INSTALL[name] === undefined ? unknown(`the option ${name}`) : fromPlain(FRESH_INSTALL[name]);
}

function cellOf(name: string, run: Run) {
  return run.machine.staticCell(run, name, () => storedValue(name, run));
}

/** An option that the site does not give is unset. Code that is looked at alone may meet any value. */
function read(name: string | undefined, fallback: Value, run: Run): Value {
  if (name === undefined) return unknown('an option with a computed name');
  const value = run.machine.assume(cellOf(name, run).get());
  return value ?? (run.machine.loadsFiles ? fallback : either(fallback, unknown(`the option ${name}`)));
}

const getOption: Model = (call, run) => {
  const name = textOf(call.argument(0, 'option'));
  const value = read(name, call.argument(1, 'default_value') ?? bool(false), run);
  return applyFilters(run, `option_${name}`, [value, call.argument(0, 'option') ?? NULL]);
};

const getThemeMod: Model = (call, run) => {
  const name = textOf(call.argument(0, 'name'));
  const mod = fieldsOf(run.option(`theme_mods_${activeThemesOf(run.environment.layout)[0]?.slug}`))[name ?? ''];
  if (mod !== undefined) return run.machine.assume(fromPlain(mod));
  return read(name && `theme_mod ${name}`, call.argument(1, 'default_value') ?? bool(false), run);
};

/** A dump already holds all that came of activating the plugins that it has active. */
export function isInstalledInSite(run: Run): boolean {
  const listed = ask(run, 'hasDatabase') ? itemsOf(run.option('active_plugins')) : [];
  return run.units.some(({ entries }) => entries.some((uri) => listed.includes(pluginBasename(pathOfUri(uri), run))));
}

/** What `signpost.json` or the site says stands, whatever an installer would write. */
const writing =
  (valueOf: (call: Call, old: Value | undefined) => Value | undefined): Model =>
  (call, run) => {
    const name = textOf(call.argument(0, 'option'));
    const isInstalling = run.circumstances.timing.kind === 'activation';
    if (isInstalling && isInstalledInSite(run)) return bool(true);
    if (name !== undefined && (run.machine.certain || isInstalling) && run.option(name) === undefined) {
      const cell = cellOf(name, run);
      const value = valueOf(call, isInstalling && run.installed.has(name) ? run.installed.get(name) : cell.get());
      cell.set(value, run.machine.store);
      if (isInstalling || run.isSettingUp) run.installed.set(name, value);
    }
    return bool(true);
  };

export const options: Recogniser = {
  functions: {
    ...sharing('get_option get_site_option', getOption),
    ...sharing(
      'update_option update_site_option',
      writing((call) => call.argument(1, 'value')),
    ),
    ...sharing(
      'add_option add_site_option',
      writing((call, old) => old ?? call.argument(1, 'value') ?? str('')),
    ),
    ...sharing(
      'delete_option delete_site_option',
      writing(() => undefined),
    ),
    ...sharing<Model>('get_blog_option get_network_option', (call, run) =>
      read(textOf(call.argument(1)), call.argument(2) ?? bool(false), run),
    ),
    get_theme_mod: getThemeMod,
    ...sharing<Model>('get_transient get_site_transient wp_cache_get', (call, { machine }) =>
      machine.assume(machine.loadsFiles ? bool(false) : unknown(`${call.name}()`)),
    ),
  },
};
