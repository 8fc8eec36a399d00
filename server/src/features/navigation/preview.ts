import type { Navigation } from '../../project/navigation/navigations';
import type { PreviewSubject } from '../../protocol';

/** Laid out in full, since the panel is narrow and runs no script to open an overlay or a submenu. */
const LAID_OUT = {
  overlayMenu: 'never',
  submenuVisibility: 'always',
  layout: { type: 'flex', orientation: 'vertical' },
};

export function previewSubjectOf({ kind, name, post, blocks = '' }: Navigation): PreviewSubject {
  const opener = `<!-- wp:navigation ${JSON.stringify({ ref: post?.id, ...LAID_OUT })}`;
  const content = kind === 'inline' ? `${opener} -->${blocks}<!-- /wp:navigation -->` : `${opener} /-->`;
  return { kind: 'blocks', title: name, content };
}
