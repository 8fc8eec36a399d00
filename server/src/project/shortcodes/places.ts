// Every place in which a shortcode may be written: the site's stored values, and the workspace's files.
import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import { htmlPassage } from '../../shortcodes/file-passages';
import { unpack, type Unpacked } from '../../shortcodes/packed';
import type { Passage } from '../../shortcodes/passage';
import { withoutIndexes } from '../../shortcodes/prose';
import { bracketWordsIn } from '../../site/bracket-words';
import { optionLocation, rowLocation } from '../../site/dump/documents';
import { isPostUri } from '../../site/post-uri';
import type { OptionValue, Post, Term, Widget } from '../../site/site';
import { displayTitle } from '../../site/titles';
import type { Location } from '../../text/location';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';
import { filesNaming } from './census';
import { NEVER_RUN, passagesIn, postPassage, type Wanted } from './passages';

export type Place =
  | { readonly kind: 'file'; readonly uri: string }
  | { readonly kind: 'content' | 'excerpt' | 'title'; readonly post: Post }
  | { readonly kind: 'meta'; readonly post: Post; readonly key: string }
  | { readonly kind: 'term'; readonly term: Term }
  | { readonly kind: 'widget'; readonly widget: Widget }
  | { readonly kind: 'option'; readonly name: string };

/** One value in its place. It may be serialized or JSON, so shortcodes are looked for in its `textsOf`. */
export interface PlacedValue {
  readonly place: Place;
  /** Its source has no pieces where the value stands in no document, as a dump's meta. */
  readonly passage: Passage;
}

/** The site's values that have a wanted word after a `[`. One at a time, since they may not fit in memory. */
export function* storedValues({ site }: Project, wanted: Wanted): Iterable<PlacedValue> {
  if (site.kind === 'sample') return;
  function* holding(place: Place, source: SourcedText): Iterable<PlacedValue> {
    const post = 'post' in place ? place.post : undefined;
    if (wordsIn(source.text).some(wanted)) yield { place, passage: { ...htmlPassage(source), post } };
  }

  const otherWords = wordsBesideContent(site.posts);
  for (const post of site.posts) {
    if (NEVER_RUN.has(post.type)) continue;
    if (post.bracketWords.map(beforeEscape).some(wanted))
      yield { place: { kind: 'content', post }, passage: postPassage(site, post) };
    if (!otherWords.get(post)?.some(wanted)) continue;
    const written = site.writtenOf(post);
    const meta = written?.meta();
    yield* holding({ kind: 'title', post }, unsourced(post.title));
    yield* holding({ kind: 'excerpt', post }, written?.excerpt() ?? unsourced(post.excerpt));
    for (const [index, [key, value]] of post.meta.entries())
      yield* holding({ kind: 'meta', post, key }, meta?.[index] ?? unsourced(value));
  }
  for (const term of site.terms) yield* holding({ kind: 'term', term }, unsourced(term.description));
  for (const widget of site.widgets) yield* holding({ kind: 'widget', widget }, widget.content);
  const ofWidgets = new Set(site.widgets.map(({ content }) => content.text));
  for (const [name, value] of Object.entries(site.database ? site.options : {})) {
    const texts = stringsOf(value).filter((text) => !(name.startsWith('widget_') && ofWidgets.has(text)));
    for (const text of texts) yield* holding({ kind: 'option', name }, unsourced(text));
  }
}

export function* fileValues(project: Project, file: SourceFile, wanted: Wanted): Iterable<PlacedValue> {
  for (const passage of passagesIn(project, file, wanted)) yield { place: { kind: 'file', uri: file.uri }, passage };
}

/** The files that may hold a tag, less those of the site's content. */
export function ownFilesNaming(project: Project, tag: string): SourceFile[] {
  return filesNaming(project, tag).filter(({ kind, uri }) => kind !== 'site' && !isPostUri(uri));
}

/** The texts to search for shortcodes. Data is seldom run, so there `field[name]` is taken for what it looks like. */
export function textsOf({ place, passage }: PlacedValue): Unpacked[] {
  const isData = place.kind === 'meta' || place.kind === 'option';
  return unpack(passage.text).map(({ text, path }) => ({
    text: isData || path.length > 0 ? withoutIndexes(text) : text,
    path,
  }));
}

/** Plain text, with nothing of the value in it. */
export function describePlace({ files }: Project, place: Place): string {
  if (place.kind === 'file') return files.displayPath(place.uri);
  if (place.kind === 'term') return `the description of "${displayTitle({ title: place.term.name })}"`;
  if (place.kind === 'widget') return `the widget ${place.widget.id}`;
  if (place.kind === 'option') return `the option ${place.name}`;
  const field = place.kind === 'meta' ? `meta ${place.key}` : place.kind;
  return `the ${field} of "${displayTitle(place.post)}" (#${place.post.id})`;
}

/** What to open for a value that stands in no document. */
export function locationOfPlace({ site }: Project, place: Place): Location | undefined {
  if (place.kind === 'option') return optionLocation(place.name);
  if (place.kind === 'term') return place.term.location;
  if (!('post' in place)) return undefined;
  return site.database ? rowLocation('posts', place.post.id) : place.post.location;
}

/** Read when first asked for, since that goes over all of an export again. */
const wordsBesideContent = derived((posts: readonly Post[]) => {
  const found = new Map<Post, string[]>();
  for (const post of posts) {
    if (NEVER_RUN.has(post.type)) continue;
    const words = [post.title, post.excerpt, ...post.meta.map(([, value]) => value)].flatMap(wordsIn);
    if (words.length > 0) found.set(post, detached([...new Set(words)]));
  }
  return found;
});

/** Of the value as it stands too, which is all that there is of a damaged one. */
function wordsIn(value: string): string[] {
  if (!value.includes('[')) return [];
  const unescaped = /\[\\|\\u/.test(value) ? unpack(value).map(({ text }) => text) : [];
  return [value, ...unescaped]
    .flatMap(bracketWordsIn)
    .map(beforeEscape)
    .filter((word) => !/^["{]/.test(word));
}

/** In JSON, `[box\/]` has the word `box\`. */
function beforeEscape(word: string): string {
  return word.split('\\', 1)[0]!;
}

function stringsOf(value: OptionValue): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsOf) : [];
}
