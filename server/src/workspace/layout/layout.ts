import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import type { Config } from '../../project/config';
import type { Layout, Unit } from '../../registry/unit';
import type { Options } from '../../site/site';
import { childUri, nameOf, parentUri, relativePath } from '../disk/uri';
import { choosePlugins, chooseThemes, type Installed } from './activation';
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

/** The plugins and themes that the workspace holds, active or not. */
export interface Holdings {
  readonly evidence: LayoutEvidence;
  readonly installed: readonly Installed[];
  unitOf(uri: string): Installed | undefined;
}

export function findInstalled(evidence: LayoutEvidence): Holdings {
  const installed = outermost([...mustUsePlugins(evidence), ...plugins(evidence), ...themes(evidence)], evidence.roots);
  return { evidence, installed, unitOf: finderOf(installed) };
}

/** Works out which of them the site loads, and in what order. */
export const findLayout = derived(({ evidence, installed }: Holdings, config: Config, options: Options): Layout => {
  const choices = { roots: evidence.roots, config, options };
  const ofKind = (kind: Unit['kind']) => installed.filter((unit) => unit.kind === kind);
  const { active: activePlugins, ...plugins } = choosePlugins(ofKind('plugin'), choices);
  const { active: activeThemes, ...theme } = chooseThemes(ofKind('theme'), choices);
  const loaded = [...ofKind('mu-plugin'), ...activePlugins, ...activeThemes];
  const isIdle = (unit: Installed) => !loaded.some(({ kind, root }) => kind === unit.kind && root === unit.root);
  const known: Unit[] = [
    ...loaded.map((unit) => ({ ...unit, active: true })),
    ...installed.filter(isIdle).map((unit) => ({ ...unit, active: false })),
  ];
  const all = [...known, ...looseFiles(evidence, finderOf(known))];
  const rank = ({ active, kind }: Unit) => (active ? ['mu-plugin', 'plugin', 'loose', 'theme'].indexOf(kind) : 4);
  const units = all.sort((a, b) => rank(a) - rank(b));
  return { units, core: evidence.core, activation: { plugins, theme }, unitOf: finderOf(units) };
});

/** The folder is one unit, since its files load their helpers from the folders beside them. */
function mustUsePlugins({ phpFiles }: LayoutEvidence): Installed[] {
  const files = phpFiles.filter((uri) => uri.endsWith('/mu-plugins', uri.lastIndexOf('/')));
  return [...new Set(files.map(parentUri))].map((root) => {
    const entries = files.filter((uri) => parentUri(uri) === root);
    return { kind: 'mu-plugin', slug: 'mu-plugins', name: 'Must-use plugins', root, entries, headers: {} };
  });
}

function plugins({ pluginHeaders }: LayoutEvidence): Installed[] {
  const byRoot = new Map<string, Installed>();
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

function themes({ themeHeaders, phpFiles }: LayoutEvidence): Installed[] {
  return [...themeHeaders.keys()].sort().map((stylesheet) => {
    const root = parentUri(stylesheet);
    const headers = themeHeaders.get(stylesheet)!;
    const entries = [childUri(root, 'functions.php')].filter((uri) => phpFiles.includes(uri));
    return { kind: 'theme', slug: nameOf(root), name: headers['Theme Name']!, root, entries, headers };
  });
}

/** A library bundled in a plugin often has a header of its own, but WordPress never sees it. */
function outermost(units: readonly Installed[], roots: readonly string[]): Installed[] {
  const standsAlone = (inner: Installed, outer: Installed) => {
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

export function finderOf<Held extends Installed>(units: readonly Held[]): (uri: string) => Held | undefined {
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
