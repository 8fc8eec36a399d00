import type { Project } from '../../project/project';
import { knownTags } from '../../project/shortcodes/known';
import { mentionsOf } from '../../project/shortcodes/mentions';
import { fileValues, ownFilesNaming, type PlacedValue, storedValues, textsOf } from '../../project/shortcodes/places';
import { locationIn } from '../../project/shortcodes/uses';
import { findShortcodes, type Span, type Tags } from '../../shortcodes';
import { closerNameSpan, looseClosers } from '../../shortcodes/closers';
import { spanInValue, type Unpacked } from '../../shortcodes/packed';
import type { Location } from '../../text/location';

/** Where a tag is written, in and out of brackets. */
export function usesOfTag(project: Project, tag: string): Location[] {
  const locations = mentionsOf(project, tag).map(({ location }) => location);
  for (const value of valuesNaming(project, tag)) {
    for (const [text, span] of spellingsIn(project, value, tag)) {
      const location = locationIn(value.passage, spanInValue(text, span));
      if (location) locations.push(location);
    }
  }
  return locations;
}

export function* valuesNaming(project: Project, tag: string): Iterable<PlacedValue> {
  const wanted = (word: string) => word === tag;
  yield* storedValues(project, wanted);
  for (const file of ownFilesNaming(project, tag)) yield* fileValues(project, file, wanted);
}

export function spellingsIn(project: Project, value: PlacedValue, tag: string): [Unpacked, Span][] {
  const known = knownTags(project);
  const tags = known.has(tag) ? known : new Set(known).add(tag);
  return textsOf(value).flatMap((text) =>
    nameSpans(text.text, tags, tag).map((span): [Unpacked, Span] => [text, span]),
  );
}

/** With closers whose opener is in another string, and whatever an escaped shortcode shows. */
function nameSpans(text: string, tags: Tags, tag: string): Span[] {
  const unescaped = text.replace(/\[(?=\[)/g, ' ');
  const shortcodes = findShortcodes(unescaped, tags);
  const loose = looseClosers(unescaped, shortcodes).filter((closer) => closer.tag === tag);
  return [
    ...shortcodes.flatMap((shortcode) =>
      shortcode.tag === tag ? [shortcode.nameSpan, closerNameSpan(shortcode) ?? []].flat() : [],
    ),
    ...loose.map((closer) => closerNameSpan({ closer })!),
  ];
}
