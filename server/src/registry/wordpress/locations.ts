import {
  bool,
  type Call,
  folderOf,
  includeFile,
  joinStrings,
  normalisePath,
  NULL,
  pathOfUri,
  Scope,
  str,
  textOf,
  toArray,
  unknown,
  type Value,
} from '../../php';
import type { Model, Recogniser, Run } from '../recogniser';

function pluginsFolder({ units, environment: { layout } }: Run): string {
  const plugin = [...units, ...layout.units].find(({ kind }) => kind === 'plugin');
  return plugin ? folderOf(pathOfUri(plugin.root)) : '/wp-content/plugins';
}

/** Undefined for a plugin or theme that is opened on its own, away from any `wp-content`. */
function contentFolder({ environment: { layout } }: Run): string | undefined {
  const holders = layout.units.map(({ root }) => folderOf(pathOfUri(root)));
  const holder = holders.find((folder) => /\/(?:(?:mu-)?plugins|themes)$/.test(folder));
  return holder ? folderOf(holder) : layout.core && `${pathOfUri(layout.core.root)}/wp-content`;
}

export function pluginBasename(path: string, { environment: { layout } }: Run): string {
  const roots = layout.units.map(({ root }) => pathOfUri(root));
  const root = roots
    .filter((each) => path === each || path.startsWith(`${each}/`))
    .sort()
    .at(-1);
  return root ? path.slice(folderOf(root).length + 1) : path.replace(/^\/+/, '');
}

/** The child theme's folder, then its parent's. */
function themeFolders({ environment: { layout } }: Run): string[] {
  const themes = layout.units.filter(({ kind, active }) => kind === 'theme' && active);
  return (themes.length > 0 ? themes : layout.units.filter(({ kind }) => kind === 'loose')).map(({ root }) =>
    pathOfUri(root),
  );
}

function themeSlugs({ environment: { layout } }: Run): string[] {
  return layout.units.flatMap(({ kind, active, slug }) => (kind === 'theme' && active ? slug : []));
}

const orUnknown = (text: string | undefined, call: Call): Value =>
  text === undefined ? unknown(`${call.name}()`) : str(text);

const onPath =
  (compute: (path: string, run: Run) => string | undefined): Model =>
  (call, run) => {
    const path = call.args.length > 0 ? textOf(call.argument(0)) : '';
    return orUnknown(path === undefined ? undefined : compute(path, run), call);
  };

function inTheme(names: readonly (string | undefined)[], run: Run, folders = themeFolders(run)): string | undefined {
  const paths = names.flatMap((name) => folders.map((folder) => normalisePath(`${folder}/${name ?? ''}`)));
  return paths.find((path) => run.machine.symbols.uriAt(path));
}

function load(path: string | undefined, { machine }: Run): void {
  const uri = path && machine.symbols.uriAt(path);
  if (uri && machine.loads(uri)) includeFile(uri, machine, new Scope(machine.store.now, true));
}

/** A URL under the site's own. Empty parts are left out. */
function urlOf(run: Run, option: 'home' | 'siteurl', ...parts: (string | undefined)[]): Value {
  const base = run.option(option) ?? run.option('home');
  if (parts.includes(undefined)) return unknown('a computed URL');
  const path = parts.map((part) => part && `/${part.replace(/^\/+/, '')}`).join('');
  const isKnown = typeof base === 'string' && base !== '';
  return joinStrings([isKnown ? str(base.replace(/\/$/, '')) : unknown("the site's URL"), str(path)]);
}

/** An argument that is left out is empty. */
const textAt = (call: Call, position: number, name: string) => textOf(call.argument(position, name) ?? str(''));

function pluginUrl(run: Run, file: string | undefined, path: string | undefined): Value {
  if (file === undefined) return unknown('a computed URL');
  const { units } = run.environment.layout;
  const isMustUse = units.some(({ kind, root }) => kind === 'mu-plugin' && file.startsWith(pathOfUri(root)));
  const folder = file && folderOf(pluginBasename(file, run)).replace(/^\.$/, '');
  return urlOf(run, 'siteurl', isMustUse ? 'wp-content/mu-plugins' : 'wp-content/plugins', folder, path);
}

export const locations: Recogniser = {
  functions: {
    plugin_dir_path: onPath((path) => `${folderOf(path)}/`),
    plugin_basename: onPath(pluginBasename),
    wp_normalize_path: onPath((path) => path.replaceAll('\\', '/').replace(/(?<=.)\/+/g, '/')),
    get_stylesheet_directory: (call, run) => orUnknown(themeFolders(run)[0], call),
    get_stylesheet: (call, run) => orUnknown(themeSlugs(run)[0], call),
    get_template: (call, run) => orUnknown(themeSlugs(run).at(-1), call),
    get_template_directory: (call, run) => orUnknown(themeFolders(run).at(-1), call),
    get_theme_file_path: onPath(
      (name, run) =>
        inTheme([name], run) ??
        themeFolders(run)
          .map((folder) => normalisePath(`${folder}/${name}`))
          .at(-1),
    ),
    get_parent_theme_file_path: onPath((name, run) =>
      themeFolders(run)
        .map((folder) => normalisePath(`${folder}/${name}`))
        .at(-1),
    ),
    locate_template: (call, run) => {
      const path = inTheme(
        toArray(call.argument(0) ?? NULL)
          .values()
          .map(textOf),
        run,
      );
      if (call.argument(1)?.kind === 'bool') load(path, run);
      return orUnknown(path, call);
    },
    get_template_part: (call, run) => {
      const [slug, name] = call.args.map(textOf);
      if (run.machine.loadsFiles) load(inTheme([`${slug}-${name}.php`, `${slug}.php`], run), run);
    },
    load_template: (call, run) => load(textOf(call.argument(0)), run),
    is_plugin_active: (call, run) => {
      const plugins = run.environment.layout.units.filter(({ kind }) => kind === 'plugin');
      const name = textOf(call.argument(0));
      const found = plugins.find(({ entries }) => entries.some((uri) => pluginBasename(pathOfUri(uri), run) === name));
      if (found || name === undefined) return bool(found?.active);
      return run.machine.assume(bool(run.machine.seesAll ? false : undefined));
    },
    home_url: (call, run) => urlOf(run, 'home', textAt(call, 0, 'path')),
    site_url: (call, run) => urlOf(run, 'siteurl', textAt(call, 0, 'path')),
    content_url: (call, run) => urlOf(run, 'siteurl', 'wp-content', textAt(call, 0, 'path')),
    plugins_url: (call, run) => pluginUrl(run, textAt(call, 1, 'plugin'), textAt(call, 0, 'path')),
    plugin_dir_url: (call, run) => pluginUrl(run, textAt(call, 0, 'file'), '/'),
    get_stylesheet_directory_uri: (_call, run) => urlOf(run, 'siteurl', 'wp-content/themes', themeSlugs(run)[0]),
    get_template_directory_uri: (_call, run) => urlOf(run, 'siteurl', 'wp-content/themes', themeSlugs(run).at(-1)),
  },
  start(run) {
    const core = run.environment.layout.core?.root;
    const content = contentFolder(run);
    const themes = themeFolders(run);
    const install = core ? pathOfUri(core) : content?.endsWith('/wp-content') ? folderOf(content) : undefined;
    const paths = {
      ABSPATH: install && `${install}/`,
      WP_PLUGIN_DIR: pluginsFolder(run),
      WP_CONTENT_DIR: content,
      WPMU_PLUGIN_DIR: content && `${content}/mu-plugins`,
      STYLESHEETPATH: themes[0],
      TEMPLATEPATH: themes.at(-1),
    };
    // A made-up folder would not be a part of `__DIR__`, as code that cuts one from the other expects.
    const elsewhere = joinStrings([str('/'), unknown('where WordPress is installed')]);
    for (const [name, path] of Object.entries(paths)) run.machine.constants.set(name, path ? str(path) : elsewhere);
  },
};
