import { readOnlyReason, type Replacement } from '../../../edits';
import type { Project } from '../../../project/project';
import { mentionsOf } from '../../../project/shortcodes/mentions';
import {
  describePlace,
  fileValues,
  locationOfPlace,
  type Place,
  type PlacedValue,
} from '../../../project/shortcodes/places';
import { locationIn } from '../../../project/shortcodes/uses';
import type { Leftover } from '../../../protocol';
import { repack } from '../../../shortcodes/packed';
import type { Edit } from '../../../shortcodes/spans';
import { isPostUri } from '../../../site/post-uri';
import type { Location } from '../../../text/location';
import type { Renaming } from '../../names/name-kind';
import { spellingsIn, valuesNaming } from '../tag-spellings';
import { bracketed, leftInFiles, NOT_READ } from './leftovers';
import { searchReplaceLine } from './search-replace';

export { renameObstacle } from './obstacles';

const UNWRITTEN = 'Signpost does not write that field';

/** Changes the tag wherever it is surely meant and can be written, and lists the other places that have it. */
export function renameTag(project: Project, tag: string, newTag: string, declarations: readonly Location[]): Renaming {
  const inCode = [...declarations, ...mentionsOf(project, tag).map(({ location }) => location)];
  const replacements: Replacement[] = inCode.map((location) => ({ location, newText: newTag }));
  const left = new Map<string, Leftover>();
  const kindsLeft = new Set<Place['kind']>();

  for (const value of valuesToChange(project, tag)) {
    const edits = repack(spellingsIn(project, value, tag).map(([text, span]) => [text, { ...span, text: newTag }]));
    const located = edits.flatMap((edit) => replacementOf(value, edit) ?? []);
    const isDumped = project.site.database && value.place.kind !== 'file';
    const readOnly = isDumped ? 'a dump is read-only' : located.length < edits.length ? UNWRITTEN : undefined;
    if (!readOnly) for (const replacement of located) replacements.push(replacement);
    if (value.place.kind === 'file') continue;

    const changed = new Set(readOnly ? [] : edits.map(({ start }) => start));
    const [span] = [...bracketed(value.passage.text, tag), ...edits].filter(({ start }) => !changed.has(start));
    if (!span) continue;
    const place = describePlace(project, value.place);
    const location = locationIn(value.passage, span) ?? locationOfPlace(project, value.place);
    left.set(place, { place, reason: readOnly ?? NOT_READ, location });
    kindsLeft.add(value.place.kind);
  }

  const { database } = project.site;
  const command =
    database && kindsLeft.size > 0 ? searchReplaceLine(tag, newTag, database.prefix, kindsLeft) : undefined;
  return { replacements, left: { places: [...left.values(), ...leftInFiles(project, tag, replacements)], command } };
}

/** With the posts that are open, whose unsaved text has to change along with their source. */
function* valuesToChange(project: Project, tag: string): Iterable<PlacedValue> {
  yield* valuesNaming(project, tag);
  for (const file of project.files.opened()) {
    if (isPostUri(file.uri) && !readOnlyReason(project, file.uri))
      yield* fileValues(project, file, (word) => word === tag);
  }
}

function replacementOf({ passage }: PlacedValue, edit: Edit): Replacement | undefined {
  const location = locationIn(passage, edit);
  if (!location) return undefined;
  const { start, end } = location.range;
  const text = passage.text.slice(edit.start, edit.end);
  // With an escape or an entity in it, it is written otherwise than it reads.
  const oldText = end.character - start.character === text.length ? text : undefined;
  return { location, newText: edit.text, oldText };
}
