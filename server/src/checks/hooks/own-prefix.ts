import { lasting } from '../../base/derived';
import type { Project } from '../../project/project';
import { FIRED } from '../../registry/hooks/api';
import { prefixOf } from '../../registry/hooks/names';
import { hasAbsentDependency } from '../callbacks/unseen';

/** Whether a hook's first word marks it as one of the plugin or theme that a file is in, and not of an absent one. */
export function isOwnPrefix(project: Project, name: string, uri: string): boolean {
  const unit = project.layout.unitOf(uri);
  const prefix = prefixOf(name);
  if (!unit || prefix === 'wp' || hasAbsentDependency(project, uri)) return false;
  const { code } = project;
  const declared = [...code.namesIn(uri, 'function'), ...code.namesIn(uri, 'class')];
  const isNamedSo =
    unit.slug === prefix || (declared.length > 0 && declared.every((each) => prefixOf(each) === prefix));
  return isNamedSo || usualPrefixIn(project, unit.root) === prefix;
}

/** That of more than half of the hooks that it fires, leaving out its copies of other plugins' templates. */
const usualPrefixIn = lasting(({ code, files, layout }: Project, root: string): string | undefined => {
  if (layout.unitOf(root)?.kind === 'theme') return undefined;
  const uris = files.ofKind('php').flatMap(({ uri }) => (uri.startsWith(root) ? uri : []));
  const prefixes = uris
    .flatMap((uri) => FIRED.flatMap((kind) => code.namesIn(uri, kind)))
    .map(prefixOf)
    .sort();
  const middle = prefixes[prefixes.length >> 1];
  return prefixes.filter((each) => each === middle).length * 2 > prefixes.length ? middle : undefined;
});
