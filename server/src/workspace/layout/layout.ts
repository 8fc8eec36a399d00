import { isWithin } from '../../base/is-within';
import type { Config } from '../../project/config';
import type { Layout, Unit } from '../../registry/unit';
import { childUri, nameOf, parentUri, relativePath } from '../disk/uri';
import type { Headers } from './headers';

export interface LayoutEvidence {
  readonly roots: readonly string[];
  /** Sorted. */
  readonly phpFiles: readonly string[];
  /** By the URI of the PHP file or the stylesheet. */
  readonly pluginHeaders: ReadonlyMap<string, Headers>;
  readonly themeHeaders: ReadonlyMap<string, Headers>;
  readonly core: Layout['core'];
}

type Found = Omit<Unit, 'active'>;

/** Works out which plugins and themes the workspace holds, and which of them a site would load. */
export function findLayout(evidence: LayoutEvidence, config: Config): Layout {
  const found = outermost([...mustUsePlugins(evidence), ...plugins(evidence), ...themes(evidence)], evidence.roots);
  const ofKind = (kind: Unit['kind']) => found.filter((unit) => unit.kind === kind);
  const activeThemes = chooseThemes(ofKind('theme'), config);
  const known: Unit[] = [
    ...ofKind('mu-plugin').map((unit) => ({ ...unit, active: true })),
    ...ofKind('plugin')
      .map((unit) => activate(unit, config.plugins))
      .sort(byPluginFile),
    ...activeThemes.map((unit) => ({ ...unit, active: true })),
    ...ofKind('theme').flatMap((unit) => (activeThemes.includes(unit) ? [] : [{ ...unit, active: false }])),
  ];
  const all = [...known, ...looseFiles(evidence, finderOf(known))];
  const rank = ({ active, kind }: Unit) => (active ? ['mu-plugin', 'plugin', 'loose', 'theme'].indexOf(kind) : 4);
  const units = all.sort((a, b) => rank(a) - rank(b));
  return { units, core: evidence.core, unitOf: finderOf(units) };
}

/** What `plugins` in `signpost.json` may call it. */
export function namesOfPlugin(unit: Found, entries = unit.entries): string[] {
  return [unit.slug, unit.name, ...entries.flatMap((entry) => [pluginFile(unit, entry), nameOf(entry)])];
}

function pluginFile(unit: Found, entry: string): string {
  return entry === unit.root ? nameOf(entry) : `${unit.slug}/${nameOf(entry)}`;
}

/** WordPress keeps `active_plugins` sorted. */
function byPluginFile(a: Unit, b: Unit): number {
  return pluginFile(a, a.entries[0]!) < pluginFile(b, b.entries[0]!) ? -1 : 1;
}

function activate(unit: Found, chosen: readonly string[] | undefined): Unit {
  const entries = unit.entries.filter(
    (entry) => !chosen || namesOfPlugin(unit, [entry]).some((name) => chosen.includes(name)),
  );
  return entries.length > 0 ? { ...unit, entries, active: true } : { ...unit, active: false };
}

/** The folder is one unit, since its files load their helpers from the folders beside them. */
function mustUsePlugins({ phpFiles }: LayoutEvidence): Found[] {
  const files = phpFiles.filter((uri) => uri.endsWith('/mu-plugins', uri.lastIndexOf('/')));
  return [...new Set(files.map(parentUri))].map((root) => {
    const entries = files.filter((uri) => parentUri(uri) === root);
    return { kind: 'mu-plugin', slug: 'mu-plugins', name: 'Must-use plugins', root, entries, headers: {} };
  });
}

function plugins({ pluginHeaders }: LayoutEvidence): Found[] {
  const byRoot = new Map<string, Found>();
  for (const uri of [...pluginHeaders.keys()].sort()) {
    const folder = parentUri(uri);
    if (nameOf(folder) === 'mu-plugins') continue;
    const root = nameOf(folder) === 'plugins' || !uri.startsWith('file:') ? uri : folder;
    const headers = pluginHeaders.get(uri)!;
    const slug = nameOf(root).replace(/\.php$/i, '');
    const unit = byRoot.get(root) ?? {
      kind: 'plugin',
      slug,
      name: headers['Plugin Name']!,
      root,
      entries: [],
      headers,
    };
    byRoot.set(root, { ...unit, entries: [...unit.entries, uri] });
  }
  return [...byRoot.values()];
}

function themes({ themeHeaders, phpFiles }: LayoutEvidence): Found[] {
  return [...themeHeaders.keys()].sort().map((stylesheet) => {
    const root = parentUri(stylesheet);
    const headers = themeHeaders.get(stylesheet)!;
    const entries = [childUri(root, 'functions.php')].filter((uri) => phpFiles.includes(uri));
    return { kind: 'theme', slug: nameOf(root), name: headers['Theme Name']!, root, entries, headers };
  });
}

/** A library bundled in a plugin often has a header of its own, but WordPress never sees it. */
function outermost(units: readonly Found[], roots: readonly string[]): Found[] {
  const standsAlone = (inner: Found, outer: Found) => {
    const place = relativePath(inner.root, outer.root);
    if (outer.kind === 'mu-plugin' || !roots.includes(outer.root)) return false;
    return /^wp-content\/[\w-]+(\/[^/]+)?$/.test(place) || (inner.kind === 'theme' && /^(themes\/)?[^/]+$/.test(place));
  };
  return units.filter(
    (inner) =>
      !/\/vendor\//.test(inner.root.slice(roots.find((root) => isWithin(inner.root, root))?.length)) &&
      !units.some(
        (outer) => outer.root !== inner.root && isWithin(inner.root, outer.root) && !standsAlone(inner, outer),
      ),
  );
}

/** The child first, as WordPress loads them. */
function chooseThemes(candidates: readonly Found[], config: Config): Found[] {
  const named = config.theme ?? config.options.stylesheet;
  const children = candidates.filter(({ headers }) => headers.Template);
  const only = (list: readonly Found[]) => (list.length === 1 ? list[0] : undefined);
  const theme = named ? candidates.find(({ slug }) => slug === named) : (only(candidates) ?? only(children));
  const parent = candidates.find((other) => other !== theme && other.slug === theme?.headers.Template);
  return [theme, parent].filter((unit) => unit !== undefined);
}

/** In a whole site, PHP outside the plugins and themes is configuration and libraries, which WordPress does not load. */
function looseFiles({ roots, phpFiles, core }: LayoutEvidence, unitOf: Layout['unitOf']): Unit[] {
  const holders = new Set<string>();
  let unit: Unit | undefined;
  for (const uri of phpFiles) {
    // They are sorted, so most are in the same unit as the one before.
    if (!unit || !isWithin(uri, unit.root)) unit = unitOf(uri);
    if (!unit) holders.add(roots.find((root) => isWithin(uri, root)) ?? uri);
  }
  return [...holders].map((root) => {
    const isSite =
      (core !== undefined && isWithin(core.root, root)) || phpFiles.includes(`${root}/config/application.php`);
    return { kind: 'loose', slug: nameOf(root), name: nameOf(root), root, entries: [], headers: {}, active: !isSite };
  });
}

export function finderOf(units: readonly Unit[]): Layout['unitOf'] {
  const byRoot = new Map(units.toReversed().map((unit) => [unit.root, unit]));
  const byEntry = new Map(units.flatMap((unit) => unit.entries.map((entry) => [entry, unit])));
  // Asked about every file, so it tries only the folders that are as long as some root.
  const lengths = [...new Set(units.map(({ root }) => root.length))].sort((a, b) => b - a);
  return (uri) => {
    let unit = byEntry.get(uri);
    for (const length of lengths) {
      if (!unit && (uri.length === length || uri[length] === '/')) unit = byRoot.get(uri.slice(0, length));
    }
    return unit;
  };
}
