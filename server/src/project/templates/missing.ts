import { postsOfType } from '../../site/lookup';
import { namespaceOf } from '../blocks/types';
import type { Project } from '../project';
import { templatesOf } from './catalogue';
import { asksOtherTheme, includedBy, type Inclusion } from './inclusions';
import { couldBe, registeredPatterns, runsWith } from './registrations';
import { type Theme, themeFile } from './theme';

const SUPPLIES_PARTS = /^(?:pre_)?get_block_file_template$/;

/** Whether the workspace has every plugin and theme that the site runs. */
export function isWholeSite({ layout }: Project, theme: Theme): boolean {
  const { basis, absent = [] } = layout.activation?.plugins ?? {};
  return theme.isActive && theme.isWhole && absent.length === 0 && (basis === 'site' || layout.core !== undefined);
}

/** Whether WordPress prints nothing for it, as far as code or content that the workspace lacks cannot change that. */
export function isSurelyMissing(project: Project, theme: Theme, inclusion: Inclusion): boolean {
  if (includedBy(project, theme, inclusion)) return false;
  const { site } = project;
  switch (inclusion.kind) {
    case 'part':
      return isPartMissing(project, theme, inclusion);
    case 'pattern':
      return theme.isWhole && isPatternMissing(project, theme, inclusion.name);
    case 'synced-pattern':
      // An export of posts or pages alone has none.
      return !site.partial && (site.database !== undefined || postsOfType(site, 'wp_block').length > 0);
    default:
      return false;
  }
}

function isPartMissing(project: Project, theme: Theme, inclusion: Inclusion): boolean {
  const { layout, registry } = project;
  // A plugin's parts go by a name with a slash.
  if (inclusion.theme === '…' || inclusion.theme?.includes('/')) return false;
  if (asksOtherTheme(project, theme, inclusion)) return true;
  // A plugin that supplies parts from files has had its say.
  const isSupplied = registry.hooks.some(({ hook, dormant, location }) => {
    const unit = !dormant && SUPPLIES_PARTS.test(hook.text) ? layout.unitOf(location.uri) : undefined;
    return (
      unit &&
      ![...templatesOf(project, 'part', theme).values()]
        .flat()
        .some((part) => part.origin === 'plugin' && part.unit === unit)
    );
  });
  return theme.isWhole && !isSupplied;
}

function isPatternMissing(project: Project, theme: Theme, name: string): boolean {
  const { code, layout } = project;
  const namespace = namespaceOf(name);
  const isOwn =
    theme.units.some(({ slug, headers }) => [slug, headers['Text Domain']].includes(namespace)) ||
    [...templatesOf(project, 'pattern', theme).values()].some(
      ([first]) => first!.origin !== 'plugin' && namespaceOf(first!.name) === namespace,
    );
  // Core's own, and those that a theme asks the pattern directory for.
  if (namespace === 'core' || (!namespace && themeFile(project, theme, 'theme.json')?.text.includes('"patterns"')))
    return false;
  if (!isOwn && !isWholeSite(project, theme)) return false;
  // A plugin that registers patterns under names of which nothing is known is not taken to use the theme's namespace.
  const mayRegister = (uri: string) => !isOwn || layout.unitOf(uri)?.kind !== 'plugin';
  const throughRegistry = code
    .filesMentioning('WP_Block_Patterns_Registry')
    .filter((uri) => runsWith(project, theme, uri));
  return !(
    throughRegistry.some((uri) => mayRegister(uri) && /->\s*register\s*\(/.test(project.files.get(uri)?.text ?? '')) ||
    registeredPatterns(project, theme).computed.some(
      ({ name: known, location }) => couldBe(name, known) && (/^[^…]/.test(known) || mayRegister(location.uri)),
    )
  );
}
