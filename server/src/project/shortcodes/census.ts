import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { findShortcodes, parseAttributes } from '../../shortcodes';
import { findUnregistered } from '../../shortcodes/unregistered';
import { bracketWordsIn } from '../../site/bracket-words';
import { widgetUri } from '../../site/dump/documents';
import { isPostUri } from '../../site/post-uri';
import type { Post } from '../../site/site';
import type { Project, SourceFile } from '../project';
import { knownTags } from './known';
import { isPhpWithoutTags, mayBeTag, passagesIn } from './passages';

/** What a file uses, without the places: small enough to keep for every file, and it says which are worth reading again. */
interface Census {
  /** Escaped uses too. */
  readonly registered: ReadonlyMap<string, { readonly attributes: ReadonlySet<string> }>;
  readonly unregistered: ReadonlySet<string>;
}

/** Most files have this one, and an empty map of their own for each would add up. */
const NOTHING: Census = { registered: new Map(), unregistered: new Set() };

export function censusOf(project: Project, file: SourceFile): Census {
  return isPhpWithoutTags(project, file) ? NOTHING : take(project, file);
}

const take = lasting((project: Project, file: SourceFile): Census => {
  const tags = knownTags(project);
  const registered = new Map<string, { attributes: Set<string> }>();
  const unregistered = new Set<string>();
  for (const passage of passagesIn(project, file, mayBeTag(file, tags))) {
    const shortcodes = findShortcodes(passage.text, tags);
    for (const { tag, attributeSpan } of shortcodes) {
      const entry = registered.get(tag) ?? { attributes: new Set<string>() };
      registered.set(tag, entry);
      for (const { name } of parseAttributes(passage.text, attributeSpan)) entry.attributes.add(name);
    }
    for (const { shortcode } of findUnregistered(passage, tags, shortcodes)) unregistered.add(shortcode.tag);
  }
  return registered.size + unregistered.size === 0 ? NOTHING : detached({ registered, unregistered });
});

/** The exports, widgets and content files of the site. A post opened as a document is counted in its export. */
const contentFiles = derived(({ files, site }: Project): readonly SourceFile[] => [
  ...(site.kind === 'sample' ? [] : site.sources.flatMap((uri) => files.get(uri) ?? [])),
  ...site.widgets.flatMap(({ id }) => files.get(widgetUri(id)) ?? []),
  ...files.ofKind('content').filter(({ uri }) => !isPostUri(uri)),
]);

/** The files that may hold a tag. The PHP files are told by their summaries, unparsed. */
export function filesNaming(project: Project, tag: string): SourceFile[] {
  const php = [...project.code.filesWithBracketed(tag)].flatMap((uri) => project.files.get(uri) ?? []);
  const wordsOf = (file: SourceFile) => (file.kind === 'site' ? wordsOfPosts(project.site.posts) : wordsOfText(file));
  return [...contentFiles(project).filter((file) => wordsOf(file).has(tag)), ...php];
}

const wordsOfText = derived(({ text }: SourceFile) => new Set(detached(bracketWordsIn(text))));
const wordsOfPosts = derived((posts: readonly Post[]) => new Set(posts.flatMap((post) => post.bracketWords)));
