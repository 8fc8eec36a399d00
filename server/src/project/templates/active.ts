import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import { fullBlockName } from '../../blocks/markup';
import type { Site } from '../../site/site';
import type { SourcedText } from '../../text/sourced-text';
import type { Project } from '../project';
import { type Template, templatesOf } from './catalogue';
import { bringsInMarkup, type Included, includedBy, inclusionsIn } from './inclusions';
import { type Markup, markupOf, markupOfText } from './markup';
import { activeTheme, takesBlockTemplates } from './theme';

export interface ActiveMarkup {
  readonly template: Template;
  readonly markup: Markup;
  /** What first brings it in. Absent for a template, and for what a post or a widget brings in. */
  readonly within?: ActiveMarkup;
}

/** Each once, as thousands of posts may hold one synced pattern. */
const includedByContent = derived((site: Site): Included[] => {
  const found = new Map<string, Included>();
  const take = (content: SourcedText) => {
    for (const { kind, name, theme } of inclusionsIn(markupOfText(content)))
      found.set(`${kind} ${theme} ${name}`, { kind, name, theme });
  };
  for (const post of site.posts) {
    const isShown = post.status === 'publish' && !post.type.startsWith('wp_');
    if (isShown && post.blockNames.map(fullBlockName).some(bringsInMarkup)) take(site.contentOf(post));
  }
  for (const { sidebar, content } of site.widgets) if (sidebar) take(content);
  return detached([...found.values()]);
});

/**
 * The markup that visitors can be shown: each template that is not overridden, and the parts, patterns, synced
 * patterns and navigations that those, published posts and widgets bring in. Each comes once.
 */
export const activeMarkupOf = derived((project: Project): readonly ActiveMarkup[] => {
  const theme = activeTheme(project);
  const found = new Map<Template, ActiveMarkup>();
  const add = (template: Template | undefined, within?: ActiveMarkup) => {
    const markup = template && !found.has(template) ? markupOf(project, template) : undefined;
    if (markup) found.set(template!, { template: template!, markup, within });
  };

  if (takesBlockTemplates(project))
    for (const [winner] of templatesOf(project, 'template').values()) if (winner!.certain) add(winner);
  for (const included of includedByContent(project.site)) add(includedBy(project, theme, included));
  // A map's iterator goes on to what is added meanwhile.
  for (const active of found.values())
    for (const inclusion of inclusionsIn(active.markup)) add(includedBy(project, theme, inclusion), active);
  return [...found.values()];
});
