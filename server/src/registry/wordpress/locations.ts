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
  sharing,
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
      return bool(
        plugins.find(({ entries }) => entries.some((uri) => pluginBasename(pathOfUri(uri), run) === name))?.active,
      );
    },
    ...sharing<Model>('home_url site_url', (call, run) => {
      const home = run.option('home');
      const path = textOf(call.argument(0) ?? str(''));
      if (typeof home !== 'string' || path === undefined) return unknown(`${call.name}()`);
      return joinStrings([str(home.replace(/\/$/, '')), str(path && `/${path.replace(/^\/+/, '')}`)]);
    }),
  },
  start(run) {
    const core = run.environment.layout.core?.root;
    const plugins = pluginsFolder(run);
    const themes = themeFolders(run);
    const paths = {
      ABSPATH: `${core ? pathOfUri(core) : '/wordpress'}/`,
      WP_PLUGIN_DIR: plugins,
      WP_CONTENT_DIR: folderOf(plugins),
      WPMU_PLUGIN_DIR: `${folderOf(plugins)}/mu-plugins`,
      STYLESHEETPATH: themes[0],
      TEMPLATEPATH: themes.at(-1),
    };
    for (const [name, path] of Object.entries(paths)) if (path) run.machine.constants.set(name, str(path));
  },
};
