// Which of the plugins and themes that a workspace holds its site loads: signpost.json says, else the site's options.
import type { Config } from '../../project/config';
import type { Basis } from '../../protocol';
import { pluginFile, type Unit } from '../../registry/unit';
import { itemsOf, keysOf } from '../../site/option-values';
import type { Options } from '../../site/site';
import { isFileUri, nameOf } from '../disk/uri';

export type Installed = Omit<Unit, 'active'>;

export interface Choices {
  readonly roots: readonly string[];
  readonly config: Config;
  /** The site's, with those of `signpost.json` over them. */
  readonly options: Options;
}

export interface Chosen {
  /** In load order, each with only the files that are loaded. */
  readonly active: readonly Installed[];
  readonly basis: Basis;
  /** What the site has active and the workspace lacks. */
  readonly absent: readonly string[];
}

/** What `plugins` in `signpost.json` may call it. */
export function namesOfPlugin(unit: Installed, entries = unit.entries): string[] {
  return [unit.slug, unit.name, ...entries.flatMap((entry) => [pluginFile(unit, entry), nameOf(entry)])];
}

export function choosePlugins(installed: readonly Installed[], choices: Choices): Chosen {
  const { config, options } = choices;
  // WordPress sorts `active_plugins` whenever it adds one.
  const sorted = installed.toSorted((a, b) => (pluginFile(a) < pluginFile(b) ? -1 : 1));
  const { plugins: named } = config;
  if (named) {
    const isNamed = (unit: Installed, entry: string) =>
      isUnsaved(unit) || namesOfPlugin(unit, [entry]).some((name) => named.includes(name));
    return { active: keeping(sorted, isNamed), basis: 'config', absent: listedPlugins(sorted, choices).absent };
  }
  if (options.active_plugins !== undefined) return listedPlugins(sorted, choices);
  return { active: sorted, basis: installed.length > 1 ? 'guess' : 'workspace', absent: [] };
}

/** A plugin that is opened as a folder of its own is being worked on: it is active, under whatever folder name. */
function listedPlugins(installed: readonly Installed[], { roots, config, options }: Choices): Chosen {
  const network = keysOf(options.active_sitewide_plugins).sort();
  const listed = [...new Set([...network, ...itemsOf(options.active_plugins).map(String)])];
  const isOpened = (unit: Installed) => roots.includes(unit.root) || isUnsaved(unit);
  const placeOf = (unit: Installed, entry: string) => {
    const exact = listed.indexOf(pluginFile(unit, entry));
    return exact < 0 && isOpened(unit) ? listed.findIndex((file) => nameOf(file) === nameOf(entry)) : exact;
  };
  const places = (unit: Installed) => unit.entries.map((entry) => placeOf(unit, entry)).filter((place) => place >= 0);
  const first = (unit: Installed) => Math.min(...places(unit), listed.length);
  const active = keeping(
    installed,
    (unit, entry) => placeOf(unit, entry) >= 0 || (isOpened(unit) && places(unit).length === 0),
  );
  const found = new Set(active.flatMap(places));
  return {
    active: active.sort((a, b) => first(a) - first(b)),
    basis: config.options.active_plugins === undefined ? 'site' : 'config',
    absent: listed.filter((_, place) => !found.has(place)),
  };
}

/** No list can name a plugin that has no file yet, and it is being worked on. */
function isUnsaved({ root }: Installed): boolean {
  return !isFileUri(root);
}

function keeping(units: readonly Installed[], isLoaded: (unit: Installed, entry: string) => boolean): Installed[] {
  return units
    .map((unit) => ({ ...unit, entries: unit.entries.filter((entry) => isLoaded(unit, entry)) }))
    .filter(({ entries }) => entries.length > 0);
}

/** The child first, as WordPress loads them. */
export function chooseThemes(installed: readonly Installed[], { roots, config, options }: Choices): Chosen {
  // A theme may lie a folder deeper, and is then called `sage/resources`.
  const called = (name: unknown) => installed.find(({ slug }) => slug === name) ?? installed.find(isIn(name));
  const withParent = (theme: Installed | undefined, basis: Basis, wanted?: string): Chosen => {
    const { Template: template } = theme?.headers ?? {};
    const parent = called(template);
    return {
      active: [...new Set([theme, parent])].filter((unit) => unit !== undefined),
      basis,
      absent: [wanted, parent ? undefined : template].filter((name) => name !== undefined),
    };
  };
  const configured = config.theme ?? config.options.stylesheet;
  if (configured) return withParent(called(configured), 'config');
  const { stylesheet, template } = options;
  const opened = installed.filter(({ root }) => roots.includes(root));
  if (typeof stylesheet !== 'string' || !stylesheet) {
    return withParent(
      likeliest(installed),
      installed.length > 1 + Number(isOnePair(installed)) ? 'guess' : 'workspace',
    );
  }
  if (called(stylesheet)) return withParent(called(stylesheet), 'site');
  if (opened.length > 0) return withParent(likeliest(opened), 'workspace');
  return withParent(called(template), 'site', stylesheet);
}

const isIn = (name: unknown) => (theme: Installed) =>
  typeof name === 'string' && name.includes('/') && theme.root.endsWith(`/${name}`);

/** The only theme, or the only child theme. */
function likeliest(themes: readonly Installed[]): Installed | undefined {
  const candidates = themes.length > 1 ? themes.filter(({ headers }) => headers.Template) : themes;
  return candidates.length === 1 ? candidates[0] : undefined;
}

function isOnePair(themes: readonly Installed[]): boolean {
  return themes.length === 2 && themes.some(({ slug }) => slug === likeliest(themes)?.headers.Template);
}
