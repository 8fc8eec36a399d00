import { LISTING_FUNCTIONS, type ListingFunction } from '../../menus/arguments';
import { shortName } from '../../php';
import { type NamedArgument, namedArguments } from '../../project/menus/arguments';
import type { Project } from '../../project/project';
import { nearest } from '../../text/nearest';
import { locate } from '../../text/sourced-text';
import type { Check } from '../check';
import { fixOf } from '../fixing/edit';
import { stringEdit } from '../fixing/strings';

export const unknownArgument: Check = {
  id: 'menu/unknown-argument',
  severity: 'hint',
  summary: 'A near miss of a key of wp_nav_menu(), wp_list_pages(), get_pages() or wp_list_categories().',
  appliesTo: ['php'],
  *run(project, { uri }) {
    const names = [...LISTING_FUNCTIONS.keys()].filter((name) => project.code.mentions(uri, name));
    for (const call of names.length > 0 ? project.code.callsIn(uri, names) : []) {
      const name = shortName(call.name).toLowerCase();
      const listing = LISTING_FUNCTIONS.get(name);
      const args = namedArguments(call.argument(0, 'args'));
      for (const { key } of args) {
        const slip = listing && slipOf(key.text, listing, args);
        const location = slip && locate(key.sourced);
        if (!slip || location?.uri !== uri || isReadElsewhere(project, uri, key.text, args)) continue;
        yield {
          range: location.range,
          message: `${name}() has no argument “${key.text}”, and ignores it. ${slip.advice}`,
          fixes: slip.meant ? fixOf(`Change to “${slip.meant}”`, stringEdit(project, location, slip.meant)) : [],
        };
      }
    }
  },
};

function slipOf(
  key: string,
  { keys, borrowed }: ListingFunction,
  args: readonly NamedArgument[],
): { advice: string; meant?: string } | undefined {
  if (keys.has(key)) return undefined;
  if (key === 'include_tree')
    return { advice: 'Only exclude_tree exists: use child_of for what is below one item, or list the ids in include.' };
  // HTML's spelling of the separator, and white space, become part of the key.
  const bare = key.replace(/^(?:amp|#0?38);/, '').trim();
  const meant = keys.has(bare) ? bare : (borrowed.get(bare) ?? nearest(bare, keys));
  // A key that stands beside the one it resembles is meant as another.
  if (!meant || args.some((other) => other.key.text === meant)) return undefined;
  return { advice: `Did you mean “${meant}”?`, meant };
}

/** Whether the walker, a menu filter or the calling file reads a key of that name. */
function isReadElsewhere(
  { code, registry, files }: Project,
  uri: string,
  key: string,
  args: readonly NamedArgument[],
): boolean {
  if (!/^[\w-]+$/.test(key)) return false;
  const readers = new Set([uri, ...registry.hooks.flatMap(({ callback }) => callback.declaration?.uri ?? [])]);
  const walker = args.find((argument) => argument.key.text === 'walker')?.value;
  for (
    let type = walker?.kind === 'object' ? code.findClass(walker.className, uri) : undefined;
    type;
    type = type.parent
  ) {
    readers.add(type.file.uri);
  }
  const read = new RegExp(String.raw`->${key}\b|\[\s*['"]${key}['"]\s*\](?!\s*=[^=])`);
  return [...readers].some((reader) => read.test(files.get(reader)?.text ?? ''));
}
