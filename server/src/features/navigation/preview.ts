import type { Navigation } from '../../project/navigation/navigations';
import type { PreviewSubject } from '../../protocol';

/** Laid out in full, since the panel is narrow and runs no script to open an overlay or a submenu. */
export const LAID_OUT = {
  overlayMenu: 'never',
  showSubmenuIcon: false,
  layout: { type: 'flex', orientation: 'vertical' },
};
/** Older WordPress has no setting for open submenus, and few themes mark the current item. */
const OPENED = `<style>
.wp-block-navigation .has-child { flex-wrap: wrap; }
.wp-block-navigation .has-child .wp-block-navigation__submenu-container { all: revert !important; flex-basis: 100% !important; list-style: none !important; }
.wp-block-navigation [aria-current] { font-weight: 700; }
</style>
`;

export function previewSubjectOf({ kind, name, post, blocks = '' }: Navigation): PreviewSubject {
  const opener = `<!-- wp:navigation ${JSON.stringify({ ref: post?.id, ...LAID_OUT })}`;
  const content = kind === 'inline' ? `${opener} -->${blocks}<!-- /wp:navigation -->` : `${opener} /-->`;
  return { kind: 'blocks', title: name, content: OPENED + content };
}
