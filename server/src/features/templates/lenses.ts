import type { CodeLens, Command } from 'vscode-languageserver-types';
import { isSameData } from '../../base/same-data';
import type { Project, SourceFile } from '../../project/project';
import { savedCopyOf, templateIn, type TemplateKind, templatesOf } from '../../project/templates/catalogue';
import { urlsUsing } from '../../project/templates/sample-urls';
import { activeTheme, pathIn, themeFile } from '../../project/templates/theme';
import type { TemplatePiece } from '../../protocol';
import { documentUriOf, postOfDocument } from '../../site/post-uri';
import { readablePath } from '../../site/slugs';
import { startOfLine } from '../../text/location';

const MOST_URLS = 3;
/** A theme's PHP that is no template. */
const CODE = /^(?:functions\.php$|(?:inc|includes|lib|src|classes|admin|vendor)\/)/;

/** At the top of a template: the URLs that use it, and what replaces it. */
export function templateLenses(project: Project, file: SourceFile): CodeLens[] {
  const { range } = startOfLine(file.uri, 0);
  const commands = [...comparisonsOf(project, file), ...urlCommands(project, file)];
  return commands.map((command) => ({ range, command }));
}

/** Between a theme's file and its copy from the Site Editor, from either of the two. */
export function comparisonsOf(project: Project, { uri }: SourceFile): Command[] {
  const compare = (title: string, fileUri: string, copyUri: string) => [
    { title, command: 'signpost.compareTemplate', arguments: [fileUri, copyUri] },
  ];
  const copy = savedCopyOf(project, uri)?.post;
  if (copy) return compare('Replaced by a copy from the Site Editor: compare', uri, documentUriOf(copy));
  const post = postOfDocument(project.site, uri);
  const saved = post?.type.startsWith('wp_template') ? templateIn(project, activeTheme(project), post) : undefined;
  const replaced =
    saved &&
    templatesOf(project, saved.kind as TemplateKind)
      .get(saved.name)!
      .find((each) => each.uri);
  return replaced ? compare('Replaces the theme’s file: compare', replaced.uri!, uri) : [];
}

function urlCommands(project: Project, file: SourceFile): Command[] {
  const isIt = testFor(project, file);
  return (isIt ? urlsUsing(project, file.uri, MOST_URLS, isIt) : []).map((url, index) => ({
    title: `${index === 0 ? 'Used by ' : ''}${readablePath(url)}`,
    command: 'signpost.testUrl',
    arguments: [{ url }],
  }));
}

/** Tells the file among the pieces of a template. Undefined for a file that cannot be one. */
function testFor(project: Project, { uri, kind }: SourceFile): ((piece: TemplatePiece) => boolean) | undefined {
  const theme = activeTheme(project);
  const post = postOfDocument(project.site, uri);
  const unit = theme.units.find((each) => each === project.layout.unitOf(uri));
  const isTemplate = post
    ? templateIn(project, theme, post) !== undefined
    : unit && kind === 'php'
      ? !CODE.test(pathIn(unit, uri)) && themeFile(project, theme, pathIn(unit, uri))?.uri === uri
      : kind === 'content' && templateIn(project, theme, uri) !== undefined;
  if (!isTemplate) return undefined;
  return ({ location, isMissing }) =>
    !isMissing && (post ? isSameData(location, post.location) : location?.uri === uri);
}
