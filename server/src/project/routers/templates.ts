import { pathOfUri, uriOfPath } from '../../php';
import type { HandlerEntry, TemplateEntry } from '../../protocol';
import type { Handler, Template } from '../../routers/route';
import { startOfLine } from '../../text/location';
import type { Project } from '../project';

export function handlerEntry({ label, declaration, location }: Handler['callback']): HandlerEntry {
  return { label, location: declaration ?? location };
}

/** The first that the workspace holds, or else the first that the code names. */
export function chosenTemplate(project: Project, templates: readonly Template[]): TemplateEntry | undefined {
  const entries = templates.map((template) => templateEntry(project, template));
  return entries.find(({ location }) => location) ?? (templates[0]?.fallback ? undefined : entries[0]);
}

export function templateEntry({ layout, files }: Project, { kind, path }: Template): TemplateEntry {
  const themes = layout.units.filter((unit) => unit.active && unit.kind === 'theme');
  const roots = themes.length > 0 ? themes : layout.units.filter((unit) => unit.kind === 'loose');
  const paths = kind === 'file' ? [path] : roots.map(({ root }) => `${pathOfUri(root)}/${path}`);
  const uris = paths.map(uriOfPath);
  const uri = uris.find((each) => files.get(each));
  if (uri) return { path: files.displayPath(uri), location: startOfLine(uri, 0) };
  return { path: kind === 'file' ? files.displayPath(uris[0]!) : path };
}
