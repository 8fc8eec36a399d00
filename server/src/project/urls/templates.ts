// Which of the theme's templates WordPress takes.
import { URI, Utils } from 'vscode-uri';
import { uriOfPath } from '../../php';
import { derived } from '../../base/derived';
import { WORDPRESS } from '../../engine/blueprint';
import type { HookRegistration } from '../../registry/registry';
import type { Unit } from '../../registry/unit';
import type { Queried } from '../../rewrite/query/queried';
import { NOT_FOUND_TEMPLATES, templateHierarchy } from '../../rewrite/query/templates';
import type { Routing } from '../../rewrite/request/parse-request';
import { postsWithSlug } from '../../site/lookup';
import { type Location, startOfLine } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { placesOf } from '../running/paths';
import type { Exchange } from './exchange';
import type { Doubt } from './reply';

export interface ChosenTemplate {
  /** A block template's id, else the PHP file from the WordPress root. Absent when code may choose another. */
  readonly id?: string;
  readonly label: string;
  readonly location?: Location;
}

const CORE_EMBED = 'wp-includes/theme-compat/embed.php';
const ANSWERS_ITSELF =
  /\b(?:wp_(?:safe_)?redirect|status_header|http_response_code)\s*\(|\bheader\s*\(\s*['"](?:Location|HTTP)/i;

/** The child theme, then its parent. */
export const activeThemes = derived(({ layout }: Project): readonly Unit[] =>
  layout.units.filter(({ kind, active }) => kind === 'theme' && active),
);

const inTheme = ({ files }: Project, { root }: Unit, path: string) =>
  files.get(Utils.joinPath(URI.parse(root), path).toString());

export const isBlockTheme = derived((project: Project) =>
  activeThemes(project).some((theme) => inTheme(project, theme, 'templates/index.html')),
);

/**
 * The template of one name in the hierarchy. One that was saved in the Site Editor wins over the theme's files, a child
 * theme's file over its parent's, and within a theme a block template over PHP.
 */
export const templateNamed = derived((project: Project, name: string): ChosenTemplate | undefined => {
  const themes = activeThemes(project);
  const slug = name.replace(/\.php$/, '');
  const id = `${themes[0]?.slug}//${slug}`;
  const saved = postsWithSlug(project.site, slug, 'wp_template').find(
    ({ status, terms }) => status === 'publish' && terms.some((term) => term.slug === themes[0]?.slug),
  );
  if (saved) return { id, label: `${id}, saved in the Site Editor`, location: saved.location };
  for (const theme of themes) {
    for (const path of [`templates/${slug}.html`, name]) {
      const file = inTheme(project, theme, path);
      const label = `${theme.slug}/${path}`;
      if (file)
        return { id: path === name ? `wp-content/themes/${label}` : id, label, location: startOfLine(file.uri, 0) };
    }
  }
  return undefined;
});

/** The names that WordPress looks for, in order. */
export function templateNamesOf(queried: Queried, is404: boolean, { settings }: Routing): string[] {
  return is404 ? NOT_FOUND_TEMPLATES : templateHierarchy(queried, settings);
}

/** The callbacks that have a say in the hierarchy before `template_include`, which are not followed. */
export function hierarchyFiltersOf(project: Project, names: readonly string[]): HookRegistration[] {
  const kinds = names.map((name) => /^[a-z\d]+/.exec(name.replace('front-page', 'frontpage'))?.[0]);
  return hierarchyFilters(project).filter(({ hook }) => kinds.includes(hook.text.split('_')[0]));
}

const hierarchyFilters = derived(({ registry }: Project) =>
  registry.hooks.filter(({ hook, dormant }) => !dormant && /^[a-z\d]+_template(?:_hierarchy)?$/.test(hook.text)),
);

/** A plugin can offer a block theme templates of its own. */
const pluginTemplateNames = derived(({ files, layout }: Project) => {
  const isOffered = ({ uri }: SourceFile) =>
    /\/templates\/.*\.html$/.test(uri) && layout.unitOf(uri)?.kind === 'plugin' && layout.unitOf(uri)!.active;
  return new Set(
    files
      .ofKind('content')
      .filter(isOffered)
      .map(({ uri }) => uri.replace(/^.*\/|html$/g, '') + 'php'),
  );
});

/** Runs `template_include`, whose callbacks may answer the request too. */
export function chooseTemplate(
  project: Project,
  exchange: Exchange,
  queried: Queried,
  routing: Routing,
): ChosenTemplate | undefined {
  const last = exchange.fire('template_include').findLast((effect) => effect.kind === 'return');
  if (exchange.hasEnded || exchange.reply.redirect) return undefined;
  if (last?.kind === 'return' && last.certain && typeof last.value === 'string') return fileAt(project, last.value);
  const names = templateNamesOf(queried, exchange.state.query!.is.has('404'), routing);
  const at = names.findIndex((name) => templateNamed(project, name));
  const isEmbed = names.at(-1) === 'embed.php';
  const chosen =
    at >= 0 ? templateNamed(project, names[at]!) : isEmbed ? { id: CORE_EMBED, label: CORE_EMBED } : undefined;
  const tried = at >= 0 ? names.slice(0, at + 1) : names;
  const isOffered = (name: string) =>
    isBlockTheme(project) && name !== names[at] && pluginTemplateNames(project).has(name);
  const isSure = !last && hierarchyFiltersOf(project, tried).length === 0 && !tried.some(isOffered);
  return chosen && (isSure ? chosen : { ...chosen, id: undefined });
}

function fileAt({ files, layout, roots }: Project, path: string): ChosenTemplate | undefined {
  const uri = uriOfPath(path);
  if (!files.get(uri)) return undefined;
  const id = placesOf(layout, roots).pathOf(uri)?.replace(`${WORDPRESS}/`, '');
  return { id, label: files.displayPath(uri), location: startOfLine(uri, 0) };
}

const answeringLineOf = derived(({ uri, kind, text, lines }: SourceFile) => {
  const offset = kind === 'php' ? text.search(ANSWERS_ITSELF) : -1;
  return offset < 0 ? undefined : startOfLine(uri, lines.positionAt(offset).line);
});

/** Templates are not followed, but one that redirects or sets a status says so in its text. */
export function doubtAbout({ files }: Project, { label, location: file }: ChosenTemplate): Doubt | undefined {
  const source = file && files.get(file.uri);
  const location = source && answeringLineOf(source);
  return location && { kind: 'template', label, location };
}
