import type { Project, SourceFile } from '../project';
import { activeTheme, filesUnder, isBlockTheme, pathIn, themeFile } from './theme';

const OF_THE_HIERARCHY =
  /^(?:(?:index|home|front-page|singular|single|page|archive|category|tag|taxonomy|author|date|search|404|attachment|header|footer|sidebar|content)(?:-[^/]+)?|(?:template-parts|page-templates)\/.+)\.php$/;

/** Whether a file is, by its name, a template of the active classic theme, and no child theme replaces it. */
export function isPhpTemplate(project: Project, uri: string): boolean {
  const unit = project.layout.unitOf(uri);
  if (unit?.kind !== 'theme' || !unit.active) return false;
  const path = pathIn(unit, uri);
  return (
    OF_THE_HIERARCHY.test(path) && themeFile(project, activeTheme(project), path)?.uri === uri && !isBlockTheme(project)
  );
}

export function phpFilesOfTheme(project: Project): SourceFile[] {
  return activeTheme(project).units.flatMap(({ root }) => filesUnder(project, 'php', root));
}
