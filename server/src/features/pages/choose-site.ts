import type { Project } from '../../project/project';
import type { ConfigEdit, SiteEntry } from '../../protocol';
import { configEdit, configuringRoot, pathFrom } from '../config-edit';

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
  const content = uris.map((file) => pathFrom(root, file));
  return configEdit(project, root, ['content'], content);
}
