import { bracketedNames, findShortcodes, type Shortcode, type Span, type Tags } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import type { Post } from '../../site/site';
import type { Location, Position } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';
import { knownTags, partlyKnownAs, unresolvedShortcodes } from './known';
import { passageAt, passagesIn } from './passages';

/** A shortcode with a known tag, where it is written. Its spans are offsets into `passage.text`. */
export interface ShortcodeUse {
  readonly tag: string;
  readonly shortcode: Shortcode;
  readonly passage: Passage;
  /** The post that holds it. */
  readonly post?: Post;
}

/** The uses of some of the known tags, escaped ones too. */
export function* usesIn(project: Project, file: SourceFile, tags: Tags): Iterable<ShortcodeUse> {
  for (const passage of passagesIn(project, file, (word) => tags.has(word))) {
    yield* usesOf(passage, knownTags(project)).filter(({ tag }) => tags.has(tag));
  }
}

/** The use whose opener or closer holds a position. Its tag may be one that is known only in part. */
export function useAt(
  project: Project,
  file: SourceFile,
  position: Position,
): (ShortcodeUse & { offset: number }) | undefined {
  const cursor = passageAt(project, file, position);
  if (!cursor) return undefined;
  const { passage, offset } = cursor;
  const holds = (span?: Span) => span !== undefined && span.start <= offset && offset < span.end;
  const use = usesOf(passage, tagsFor(project, passage)).findLast(
    ({ shortcode }) => holds(shortcode.opener) || holds(shortcode.closer),
  );
  return use && { ...use, offset };
}

function tagsFor(project: Project, { text }: Passage): Tags {
  const tags = knownTags(project);
  if (unresolvedShortcodes(project).length === 0) return tags;
  return new Set([...tags, ...[...bracketedNames(text)].filter((name) => partlyKnownAs(project, name))]);
}

export function usesOf(passage: Passage, tags: Tags): ShortcodeUse[] {
  return findShortcodes(passage.text, tags).map((shortcode) => ({
    tag: shortcode.tag,
    shortcode,
    passage,
    post: passage.post,
  }));
}

/** Undefined for a span that begins or ends in a computed part. */
export function locationIn({ source }: Passage, { start, end }: Span): Location | undefined {
  return locate(source, start, end);
}

/** The whole shortcode, to be rendered. Undefined when a part of it is computed. */
export function writtenText({ passage, shortcode: { start, end } }: ShortcodeUse): string | undefined {
  return passage.text.slice(start, end).includes(HOLE) ? undefined : passage.source.text.slice(start, end);
}
