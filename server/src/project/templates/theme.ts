// A theme with its parent, and the files in them.
import { URI, Utils } from 'vscode-uri';
import { countWhile } from '../../base/collections';
import { derived } from '../../base/derived';
import { activeThemesOf, type Layout, type Unit } from '../../registry/unit';
import type { FileKind, Project, SourceFile } from '../project';

export interface Theme {
  /** What `get_stylesheet()` gives. Empty when the workspace has no theme and the site names none. */
  readonly slug: string;
  /** The theme, then its parent, as far as the workspace has them. */
  readonly units: readonly Unit[];
  /** Whether none of the two is absent. */
  readonly isWhole: boolean;
  readonly isActive: boolean;
}

const activeThemeIn = derived((layout: Layout, stylesheet: string | undefined): Theme => {
  const units = activeThemesOf(layout);
  const { absent = [], basis } = layout.activation?.theme ?? {};
  // The site's name for it counts: a checkout may lie in a folder of another.
  const slug = (basis !== 'config' && stylesheet) || units[0]?.slug || '';
  return { slug, units, isWhole: units.length > 0 && absent.length === 0, isActive: true };
});

const inactiveTheme = derived((layout: Layout, unit: Unit): Theme => {
  const { Template: template } = unit.headers;
  const parent = layout.units.find((each) => each.kind === 'theme' && each.slug === template && each !== unit);
  return { slug: unit.slug, units: parent ? [unit, parent] : [unit], isWhole: !template || !!parent, isActive: false };
});

export function activeTheme({ layout, site }: Project): Theme {
  const { stylesheet } = site.options;
  return activeThemeIn(layout, typeof stylesheet === 'string' ? stylesheet : undefined);
}

/** The theme in which a file's names are looked up: the active one, unless the file is of another. */
export function themeFor(project: Project, uri: string): Theme {
  const unit = project.layout.unitOf(uri);
  return unit?.kind === 'theme' && !unit.active ? inactiveTheme(project.layout, unit) : activeTheme(project);
}

export function uriIn({ root }: Unit, path: string): string {
  return Utils.joinPath(URI.parse(root), path).toString();
}

export function pathIn({ root }: Unit, uri: string): string {
  return decodeURIComponent(uri.slice(root.length + 1));
}

/** As `locate_template()` finds it: the child theme's, else its parent's. */
export function themeFile({ files }: Project, { units }: Theme, path: string): SourceFile | undefined {
  return units.map((unit) => files.get(uriIn(unit, path))).find((file) => file !== undefined);
}

/** At any depth. */
export function filesUnder({ files }: Project, kind: FileKind, folder: string): readonly SourceFile[] {
  const all = files.ofKind(kind);
  const before = (bound: string) => countWhile(all, ({ uri }) => uri < bound);
  // `0` is the character after `/`.
  return all.slice(before(`${folder}/`), before(`${folder}0`));
}

export function isBlockTheme(project: Project, theme = activeTheme(project)): boolean {
  return ['templates/index.html', 'block-templates/index.html'].some((path) => themeFile(project, theme, path));
}

/** A classic theme takes block templates too, if it has a `theme.json` or asks for them. */
export function takesBlockTemplates(project: Project, theme = activeTheme(project)): boolean {
  const asks = ({ entries }: Unit) =>
    entries.some((uri) => /add_theme_support\s*\(\s*['"]block-templates['"]/.test(project.files.get(uri)?.text ?? ''));
  return isBlockTheme(project, theme) || !!themeFile(project, theme, 'theme.json') || theme.units.some(asks);
}
