import { derived } from '../../base/derived';
import type { Project } from '../project';
import { type Template, templatesOf } from './catalogue';
import { includedBy, inclusionsIn } from './inclusions';
import { type Markup, markupOf, markupOfPost, markupOfText } from './markup';
import { activeTheme, takesBlockTemplates } from './theme';

export interface ActiveMarkup {
  readonly template: Template;
  readonly markup: Markup;
  /** What first brings it in. Absent for a template, and for what a post or a widget brings in. */
  readonly within?: ActiveMarkup;
}

const INCLUDING_BLOCK = /^(?:core\/)?(?:block|navigation|pattern|template-part)$/;

/**
 * The markup that visitors can be shown: each template that is not overridden, and the parts, patterns, synced
 * patterns and navigations that those, published posts and widgets bring in. Each comes once.
 */
export const activeMarkupOf = derived((project: Project): readonly ActiveMarkup[] => {
  const { site } = project;
  const theme = activeTheme(project);
  const found = new Map<Template, ActiveMarkup>();
  const add = (template: Template | undefined, within?: ActiveMarkup) => {
    const markup = template && !found.has(template) ? markupOf(project, template) : undefined;
    if (markup) found.set(template!, { template: template!, markup, within });
  };
  const follow = (markup: Markup, within?: ActiveMarkup) => {
    for (const inclusion of inclusionsIn(markup)) add(includedBy(project, theme, inclusion), within);
  };

  if (takesBlockTemplates(project))
    for (const [winner] of templatesOf(project, 'template').values()) if (winner!.certain) add(winner);
  for (const post of site.posts) {
    const isShown = post.status === 'publish' && !post.type.startsWith('wp_');
    if (isShown && post.blockNames.some((name) => INCLUDING_BLOCK.test(name))) follow(markupOfPost(project, post));
  }
  for (const { sidebar, content } of site.widgets) if (sidebar) follow(markupOfText(content));
  // A map's iterator goes on to what is added meanwhile.
  for (const active of found.values()) follow(active.markup, active);
  return [...found.values()];
});
