// All the block markup that can be named: templates, parts and patterns, wherever they are kept.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import type { Unit } from '../../registry/unit';
import { postsOfType } from '../../site/lookup';
import type { Post } from '../../site/site';
import { displayTitle } from '../../site/titles';
import { type Location, startOfLine } from '../../text/location';
import { locate, type SourcedText } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';
import { registeredPatterns } from './registrations';
import { activeTheme, filesUnder, pathIn, type Theme, uriIn } from './theme';

export type TemplateKind = 'template' | 'part' | 'pattern';

/** Named block markup. A `synced-pattern` and a `navigation` are posts, and their name is the id. */
export interface Template {
  readonly kind: TemplateKind | 'synced-pattern' | 'navigation';
  readonly name: string;
  readonly title?: string;
  readonly origin: 'database' | 'theme' | 'parent' | 'plugin';
  /** False for a plugin's, when it could not be worked out that the plugin hands it to WordPress. */
  readonly certain: boolean;
  readonly location?: Location;
  readonly unit?: Unit;
  /** Its markup is in one of these, if that is known. */
  readonly uri?: string;
  readonly post?: Post;
  readonly content?: SourcedText;
}

const FOLDERS = { template: ['templates', 'block-templates'], part: ['parts', 'block-template-parts'] } as const;
const POST_TYPES = { template: 'wp_template', part: 'wp_template_part' } as const;
const TEMPLATE_FILTERS = ['get_block_templates', 'get_block_file_template', 'pre_get_block_file_template'];
const IN_PLUGIN = {
  template: /\/(?:block-)?templates\/(?!(?:.*\/)?(?:block-template-)?parts\/)(?:.*\/)?([^/]+)\.html$/,
  part: /\/(?:block-template-)?parts\/(?:.*\/)?([^/]+)\.html$/,
};
/** WordPress looks no further for a header. */
const HEADER_LENGTH = 8 * 1024;

const catalogueOf = derived((project: Project, theme: Theme, kind: TemplateKind) =>
  groupBy(
    kind === 'pattern'
      ? [...patternFiles(project, theme), ...patternsInCode(project, theme)]
      : [...saved(project, theme, kind), ...themeFiles(project, theme, kind), ...ofPlugins(project, kind)],
    ({ name }) => name,
  ),
);

/** By name. The first of each list is the one that WordPress takes, and it overrides the others. */
export function templatesOf(
  project: Project,
  kind: TemplateKind,
  theme = activeTheme(project),
): ReadonlyMap<string, readonly Template[]> {
  return catalogueOf(project, theme, kind);
}

/** What a file or a post is the markup of, whether or not it is overridden. */
export function templateIn(project: Project, theme: Theme, holder: string | Post): Template | undefined {
  if (typeof holder !== 'string' && ['wp_block', 'wp_navigation'].includes(holder.type)) return templateOfPost(holder);
  const isPhp = typeof holder === 'string' && holder.endsWith('.php');
  const candidates = isPhp
    ? patternFiles(project, theme)
    : (['template', 'part'] as const).flatMap((kind) => [...templatesOf(project, kind, theme).values()].flat());
  return candidates.find(({ uri, post }) => uri === holder || post === holder);
}

/** A synced pattern or a navigation. */
export const templateOfPost = derived((post: Post): Template => ({
  kind: post.type === 'wp_block' ? 'synced-pattern' : 'navigation',
  name: String(post.id),
  title: displayTitle(post),
  origin: 'database',
  certain: true,
  location: post.location,
  post,
}));

function saved({ site }: Project, theme: Theme, kind: keyof typeof POST_TYPES): Template[] {
  const isOfTheme = ({ taxonomy, slug }: Post['terms'][number]) =>
    taxonomy === 'wp_theme' && slug === theme.slug.toLowerCase().replace(/[^\w-]+/g, '-');
  return postsOfType(site, POST_TYPES[kind])
    .filter(({ status, terms }) => status === 'publish' && terms.some(isOfTheme))
    .sort((a, b) => b.date.localeCompare(a.date))
    .map((post) => ({ ...templateOfPost(post), kind, name: post.slug }));
}

/** A theme that has a folder of the older names is searched in those alone. */
export function folderOf(project: Project, unit: Unit, kind: keyof typeof FOLDERS): string {
  const isOlder = Object.values(FOLDERS).some(([, old]) => filesUnder(project, 'content', uriIn(unit, old)).length > 0);
  return FOLDERS[kind][isOlder ? 1 : 0];
}

function themeFiles(project: Project, theme: Theme, kind: keyof typeof FOLDERS): Template[] {
  return theme.units.flatMap((unit) => {
    const folder = folderOf(project, unit, kind);
    return filesUnder(project, 'content', uriIn(unit, folder))
      .filter(({ uri }) => uri.endsWith('.html'))
      .map(({ uri }) => ({
        ...inTheme(theme, unit),
        kind,
        name: pathIn(unit, uri).slice(folder.length + 1, -'.html'.length),
        location: startOfLine(uri, 0),
        uri,
      }));
  });
}

function inTheme({ units }: Theme, unit: Unit): Pick<Template, 'origin' | 'certain' | 'unit'> {
  return { origin: unit === units[0] ? 'theme' : 'parent', certain: true, unit };
}

/** What is registered by name, then the files of plugins that hand templates over in some other way. */
function ofPlugins(project: Project, kind: keyof typeof FOLDERS): Template[] {
  const { code, layout, registry } = project;
  const mentioning = ['register_block_template', ...TEMPLATE_FILTERS].flatMap((name) => code.filesMentioning(name));
  const units = new Set(mentioning.flatMap((uri) => layout.unitOf(uri) ?? []));
  const files = [...units]
    .filter((unit) => unit.active && unit.kind !== 'theme' && unit.kind !== 'loose')
    .flatMap((unit) =>
      filesUnder(project, 'content', unit.root).flatMap(({ uri }): Template[] => {
        const name = IN_PLUGIN[kind].exec(uri.slice(unit.root.length))?.[1];
        return name ? [{ kind, name, origin: 'plugin', certain: false, location: startOfLine(uri, 0), unit, uri }] : [];
      }),
    );
  if (kind === 'part') return files;
  const registered = registry.blockTemplates
    .filter(({ dormant, name }) => !dormant && /^[a-z\d_-]+\/\/[a-z\d_-]+$/.test(name.text))
    .map(({ name: full, label: title, content, certain, location: call }): Template => {
      const name = full.text.split('//')[1]!;
      const unit = layout.unitOf(call.uri);
      const file = content ? undefined : files.find((each) => each.unit === unit && each.name === name);
      const location = file?.location ?? locate(full) ?? call;
      return { kind, name, title, origin: 'plugin', certain, location, unit, content, uri: file?.uri };
    });
  return [...registered, ...files.filter(({ uri }) => !registered.some((each) => each.uri === uri))];
}

const patternHeaderOf = derived(({ uri, text, lines }: SourceFile) => {
  const field = (name: string) => {
    const line = new RegExp(`^(?:[ \\t]*<\\?php)?[ \\t/*#@]*${name}:[ \\t]*(.*)$`, 'im').exec(
      text.slice(0, HEADER_LENGTH),
    );
    const value = line?.[1]!.replace(/(?:\*\/|\?>).*/, '').trim();
    return value ? { value, start: line!.index + line![0].length - line![1]!.length } : undefined;
  };
  const slug = field('Slug');
  return (
    slug &&
    detached({
      name: slug.value,
      title: field('Title')?.value,
      location: { uri, range: lines.rangeOf(slug.start, slug.start + slug.value.length) },
    })
  );
});

/** Those with no title too, which WordPress does not register. */
export const patternFilesOf = derived((project: Project, theme: Theme): Template[] =>
  theme.units.flatMap((unit) =>
    filesUnder(project, 'php', uriIn(unit, 'patterns')).flatMap((file): Template[] => {
      const header = patternHeaderOf(file);
      return header ? [{ ...inTheme(theme, unit), ...header, kind: 'pattern', uri: file.uri }] : [];
    }),
  ),
);

function patternFiles(project: Project, theme: Theme): Template[] {
  return patternFilesOf(project, theme).filter(({ title }) => title !== undefined);
}

function patternsInCode(project: Project, theme: Theme): Template[] {
  return registeredPatterns(project, theme).named.map(({ name, location, unit, title, content }) => ({
    ...(unit?.kind === 'theme' ? inTheme(theme, unit) : { origin: 'plugin', certain: true, unit }),
    kind: 'pattern',
    name,
    title,
    location,
    content,
  }));
}

/** The copy from the Site Editor that WordPress shows in place of a file. */
export function savedCopyOf(project: Project, uri: string): Template | undefined {
  const hasCopies = Object.values(POST_TYPES).some((type) => postsOfType(project.site, type).length > 0);
  const own =
    hasCopies && uri.startsWith('file:') && uri.endsWith('.html') && templateIn(project, activeTheme(project), uri);
  const [winner] = own ? templatesOf(project, own.kind as TemplateKind).get(own.name)! : [];
  return winner?.origin === 'database' && own && own.origin !== 'plugin' ? winner : undefined;
}
