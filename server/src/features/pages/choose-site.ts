import { relative, sep } from 'node:path';
import { URI } from 'vscode-uri';
import type { Project } from '../../project/project';
import type { ConfigEdit, SiteEntry } from '../../protocol';
import { configEdit, configuringRoot } from '../config-edit';

export function siteEntries({ site, files }: Project): SiteEntry[] {
  return site.choices.map(({ sources, ...choice }) => ({
    ...choice,
    files: sources.map((uri) => files.displayPath(uri)),
    uris: [...sources],
    inUse: sources.some((uri) => site.sources.includes(uri)),
  }));
}

export function chooseSite(project: Project, uris: readonly string[]): ConfigEdit {
  const root = configuringRoot(project, 'content', uris[0]);
  const content = uris.map((file) => relative(URI.parse(root).fsPath, URI.parse(file).fsPath).replaceAll(sep, '/'));
  return configEdit(project, root, ['content'], content);
}
