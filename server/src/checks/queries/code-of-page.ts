import { derived } from '../../base/derived';
import type { DeclaredFunction } from '../../php';
import type { Project } from '../../project/project';
import { filesLoadedBy, partCallsIn } from '../../project/templates/php-parts';
import { themeFor } from '../../project/templates/theme';
import { outcomeOf } from '../../project/urls/outcome';
import { callbackOf } from '../../registry/shortcode-callbacks/callback';
import type { Post } from '../../site/site';
import { withCallees } from '../reachable-code';

/** The callbacks of the shortcodes in a post's content, with what they call. */
export const shortcodeCodeOn = derived(({ registry, code }: Project, { bracketWords }: Post): DeclaredFunction[] =>
  registry.shortcodes
    .filter(({ tag, dormant }) => !dormant && bracketWords.includes(tag.text))
    .flatMap((registration) => callbackOf(code, registration) ?? [])
    .flatMap((declared) => withCallees(code, declared)),
);

/** A template, and the parts that it loads by name. */
export function withParts(project: Project, template: string): string[] {
  const theme = themeFor(project, template);
  const uris = new Set(project.code.has(template) ? [template] : []);
  for (const uri of uris) {
    for (const { paths } of partCallsIn(project, uri).filter(({ paths }) => !paths.some((path) => path.includes('…'))))
      for (const part of filesLoadedBy(project, theme, paths)) uris.add(part.uri);
  }
  return [...uris];
}

/** The files of the template that a URL gets. */
export function templateFilesOf(project: Project, url: string): string[] {
  const template = outcomeOf(project, url, { isRough: true }).template?.location;
  return template ? withParts(project, template.uri) : [];
}
