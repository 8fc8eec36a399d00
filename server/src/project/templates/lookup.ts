// What answers to a name in the template hierarchy.
import { derived } from '../../base/derived';
import type { Post } from '../../site/site';
import { type Location, startOfLine } from '../../text/location';
import { viewForTemplate } from '../blade/views';
import type { Project } from '../project';
import { type Template, templatesOf } from './catalogue';
import { originOf, piecesOfFile, piecesOfTemplate } from './composition';
import { activeTheme, isBlockTheme, pathIn, takesBlockTemplates, themeFile } from './theme';

export interface ChosenTemplate {
  /** A block template's id, else the PHP file from the WordPress root. Absent when code may choose another. */
  readonly id?: string;
  readonly label: string;
  readonly location?: Location;
  readonly block?: Template;
}

function chosenOf(project: Project, block: Template): ChosenTemplate {
  const { name, origin, unit, uri, location, certain } = block;
  const id = `${activeTheme(project).slug}//${name}`;
  const label = uri && unit && origin !== 'plugin' ? `${unit.slug}/${pathIn(unit, uri)}` : `${id}, ${originOf(block)}`;
  return { id: certain ? id : undefined, label, location, block };
}

/** WordPress itself is given the theme's `index.php`, which prints the view. */
function chosenView(project: Project, uri: string): ChosenTemplate {
  const unit = project.layout.unitOf(uri)!;
  return {
    id: `wp-content/themes/${unit.slug}/index.php`,
    label: `${unit.slug}/${pathIn(unit, uri)}`,
    location: startOfLine(uri, 0),
  };
}

/**
 * The template of one name in the hierarchy. A block template wins over PHP, but the parent theme's does not win over
 * the child's PHP.
 */
export const templateNamed = derived((project: Project, name: string): ChosenTemplate | undefined => {
  const theme = activeTheme(project);
  const blocks = takesBlockTemplates(project) ? templatesOf(project, 'template').get(name.replace(/\.php$/, '')) : [];
  // A plugin offers a classic theme only what it is seen to register.
  const block = blocks?.find(({ certain }) => certain || isBlockTheme(project));
  const file = themeFile(project, theme, name);
  const unit = file && project.layout.unitOf(file.uri);
  if (block && !(block.origin === 'parent' && unit === theme.units[0])) return chosenOf(project, block);
  const view = viewForTemplate(project, name);
  if (view) return chosenView(project, view.uri);
  const label = `${unit?.slug}/${name}`;
  return file && { id: `wp-content/themes/${label}`, label, location: startOfLine(file.uri, 0) };
});

/** By the hierarchy alone. */
export function firstTemplateOf(project: Project, names: readonly string[]): ChosenTemplate | undefined {
  const first =
    names.find((name) => viewForTemplate(project, name)) ?? names.find((name) => templateNamed(project, name));
  return first === undefined ? undefined : templateNamed(project, first);
}

/** The template with all that it brings in. `post` is the one that it shows. */
export const piecesOfChosen = derived((project: Project, { block, location }: ChosenTemplate, post?: Post) => {
  const file = location && project.files.get(location.uri);
  return block ? piecesOfTemplate(project, block, post) : file && piecesOfFile(project, file);
});
