import { URI } from 'vscode-uri';
import { derived } from '../../base/derived';
import type { Setup } from '../../engine';
import { type Blueprint, type Mount, type Part, THEMES, WP_CONTENT } from '../../engine/blueprint';
import { contentOf } from '../../engine/content';
import { dumpContentOf } from '../../engine/dump-content';
import { isHiddenName } from '../../engine/hidden-names';
import type { Layout, Unit } from '../../registry/unit';
import { menuAssignmentOf } from '../menus/menus';
import type { Project } from '../project';
import { coreOf } from './core';
import { looseEntries } from './loose';
import { type Places, placesOf } from './paths';

/** The workspace as a site for the engine. The same object stands until something that PHP could see changes. */
export const setupOf = derived((project: Project): Setup => {
  const { config, layout, files, roots, site } = project;
  const places = placesOf(layout, roots);
  const onDisk = places.all.filter(({ uri }) => uri.startsWith('file:'));
  const { host, origin } = coreOf(project);
  // A dump's own files hold the private data that its tables here are rid of.
  const dumps = site.choices.flatMap(({ kind, sources }) => (kind === 'dump' ? sources : []));
  const blueprint: Blueprint = {
    workspace: roots.join(' '),
    hostCore: host,
    mounts: [...onDisk.map(({ uri, path }) => ({ path, host: URI.parse(uri).fsPath })), ...contentFolders(layout)],
    hostHidden: [...dumps, ...(project.withheld ?? [])].map((uri) => URI.parse(uri).fsPath),
    links: Object.fromEntries(
      onDisk.flatMap((place, index) => {
        const fromOutside = places.pathOf(place.uri, onDisk.slice(index + 1));
        return fromOutside ? [[fromOutside, place.path]] : [];
      }),
    ),
    texts: Object.fromEntries(
      files.opened().flatMap((file) => {
        const path = file.kind === 'php' || file.kind === 'content' ? places.pathOf(file.uri) : undefined;
        return path && !path.split('/').some(isHiddenName) ? [[path, file.text]] : [];
      }),
    ),
    diskVersion: files.diskVersion,
    parts: [...autoloaders(places), ...layout.units.flatMap((unit) => partsOf(project, places, unit))],
    theme: themeOf(layout.units, places),
    menuLocations: Object.fromEntries([...menuAssignmentOf(project)].map(([name, { menu }]) => [name, menu.id])),
  };
  const content = site.database ? dumpContentOf(site, site.database, config.options) : contentOf(site);
  return project.engine.intern({ blueprint, content, origin });
});

/** Uploads and translations, from beside the folder of plugins or themes. */
function contentFolders({ units, core }: Layout): Mount[] {
  const beside = units.map(({ root }) => /^(file:.*?)\/(plugins|themes)\/[^/]+$/.exec(root)?.[1]).find(Boolean);
  const folder = beside ?? (core && `${core.root}/wp-content`);
  return (folder ? ['uploads', 'languages'] : []).map((name) => ({
    path: `${WP_CONTENT}/${name}`,
    host: URI.parse(`${folder}/${name}`).fsPath,
    confined: true,
  }));
}

/** A site that is managed with Composer loads this from its `wp-config.php`. One that is not there is skipped. */
function autoloaders(places: Places): Part[] {
  return places.all
    .filter(({ unit, path }) => (!unit || unit.kind === 'loose') && !path.endsWith('.php'))
    .map(({ path }) => `${path}/vendor`)
    .map((root) => ({ kind: 'autoloader', name: 'vendor/autoload.php', entry: `${root}/autoload.php`, root }));
}

function partsOf(project: Project, places: Places, unit: Unit): Part[] {
  const root = places.pathOf(unit.root);
  if (!unit.active || root === undefined) return [];
  const { kind, name, headers } = unit;
  if (kind === 'theme') return [{ kind, name, root, entry: `${root}/functions.php` }];
  return (kind === 'loose' ? looseEntries(project, unit) : unit.entries).map((uri) => {
    const entry = places.pathOf(uri)!;
    if (kind === 'plugin') return { kind, name, root, entry, dependent: Boolean(headers['Requires Plugins']) };
    return { kind: kind === 'loose' ? 'plugin' : kind, name: project.files.displayPath(uri), root: entry, entry };
  });
}

function themeOf(units: readonly Unit[], places: Places): Blueprint['theme'] {
  const [theme, parent] = units.filter(({ kind, active }) => kind === 'theme' && active);
  const folderOf = ({ root }: Unit) => places.pathOf(root)!.slice(THEMES.length + 1);
  if (!theme) return undefined;
  const stylesheet = folderOf(theme);
  return { stylesheet, template: parent ? folderOf(parent) : theme.headers.Template || stylesheet };
}
