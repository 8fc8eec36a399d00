import { activeThemesOf, type Layout } from '../../registry/unit';

/** Says which theme a plain one stands in for. A plugin that is opened alone has no theme to miss. */
export function standInWarning(layout: Layout): string | undefined {
  const { absent: [absent] = [], basis } = layout.activation?.theme ?? {};
  const [theme] = activeThemesOf(layout);
  if (absent !== undefined) {
    const isParent = absent === theme?.headers.Template;
    const standIn = theme && !isParent ? 'its parent' : 'a plain one';
    return `The ${isParent ? 'parent' : "site's"} theme "${absent}" is not in the workspace, so ${standIn} stands in.`;
  }
  if (theme || !layout.units.some(({ kind }) => kind === 'theme')) return undefined;
  const cause = basis === 'guess' ? 'No theme is chosen' : 'The chosen theme is not in the workspace';
  return `${cause}, so a plain one stands in. Choose one in the Site summary, or set "theme" in signpost.json.`;
}
