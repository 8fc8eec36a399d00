// The blocks that bring in other markup, and what each of them finds.
import { attributeSpan, knownAttribute } from '../../blocks/attributes';
import { allBlocks, type Block } from '../../blocks/markup';
import type { Span } from '../../shortcodes/shortcode';
import { postById } from '../../site/lookup';
import type { Project } from '../project';
import { type Template, templateOfPost, templatesOf } from './catalogue';
import type { Markup } from './markup';
import type { Theme } from './theme';

export type IncludedKind = Exclude<Template['kind'], 'template'>;

export interface Included {
  readonly kind: IncludedKind;
  readonly name: string;
  /** The theme that a part is asked of, where one is named. */
  readonly theme?: string;
}

export interface Inclusion extends Included {
  /** Of the name. */
  readonly span: Span;
}

/** By block, the attributes that name other markup. */
export const NAMING_ATTRIBUTES: Readonly<Record<string, Readonly<Record<string, IncludedKind>>>> = {
  'core/template-part': { slug: 'part' },
  'core/pattern': { slug: 'pattern' },
  'core/block': { ref: 'synced-pattern' },
  'core/navigation': { ref: 'navigation', overlay: 'part' },
};

export const bringsInMarkup = (block: string): boolean => block in NAMING_ATTRIBUTES;

export function inclusionsIn(markup: Markup): Inclusion[] {
  return allBlocks(markup.blocks).flatMap((block) => inclusionsOf(markup, block));
}

export function inclusionsOf({ text }: Markup, block: Block): Inclusion[] {
  return Object.entries(NAMING_ATTRIBUTES[block.name] ?? {}).flatMap(([attribute, kind]) => {
    const written = knownAttribute(block, attribute);
    // A `%s` is for `sprintf()` to fill in.
    if (!written || /%(?:\d+\$)?[sd]/.test(written)) return [];
    const [name, theme] = kind === 'part' ? written.split('//', 2).reverse() : [written];
    const span = attributeSpan(text, block, attribute) ?? block.nameSpan;
    const named = 'theme' in block.attributes ? (knownAttribute(block, 'theme') ?? '…') : theme;
    return { kind, name: name!, span, theme: kind === 'part' ? named : undefined };
  });
}

/** All that has the name. The first is the one that WordPress takes, if it takes any. */
export function candidatesFor(
  project: Project,
  theme: Theme,
  kind: Template['kind'],
  name: string,
): readonly Template[] {
  if (kind !== 'synced-pattern' && kind !== 'navigation') return templatesOf(project, kind, theme).get(name) ?? [];
  const post = project.site.kind === 'sample' ? undefined : postById(project.site, Number(name));
  return post?.type === (kind === 'navigation' ? 'wp_navigation' : 'wp_block') ? [templateOfPost(post)] : [];
}

/** What WordPress prints in the block's place. */
export function includedBy(project: Project, theme: Theme, inclusion: Included): Template | undefined {
  const candidates = candidatesFor(project, theme, inclusion.kind, inclusion.name);
  // WordPress takes no part of another theme, but a plugin may answer to a name of its own.
  if (asksOtherTheme(project, theme, inclusion))
    return inclusion.theme!.includes('/') ? candidates.find(({ origin }) => origin !== 'database') : undefined;
  const [found] = candidates;
  return found?.post && (found.post.status !== 'publish' || found.post.password) ? undefined : found;
}

/** Until a site says what its theme is called, the folder's name is only one of those that it may have there. */
export function asksOtherTheme({ site }: Project, { slug, units, isActive }: Theme, { theme }: Included): boolean {
  if (theme === undefined || theme === slug || theme === '…') return false;
  if (theme.includes('/') || (isActive && site.options.stylesheet === slug)) return true;
  return units.length > 1 && theme === units[1]!.slug;
}
