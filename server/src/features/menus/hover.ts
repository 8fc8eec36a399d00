import { markCurrent } from '../../menus/current';
import { toInteger } from '../../menus/formatting/php-strings';
import { asNested, asPrinted } from '../../menus/listing';
import { type Expression, type PhpFile, toText } from '../../php';
import { namedArguments } from '../../project/menus/arguments';
import { type Mention, mentionAt, nameOf, type Resolved, resolveMenu } from '../../project/menus/mentions';
import { pageAt } from '../../project/menus/menus';
import type { Lookup } from '../../project/menus/slots';
import type { Project } from '../../project/project';
import { plainText } from '../../site/titles';
import { escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { itemList } from './item-list';
import { ASSIGNED_BY, declarationAt, registeredLocations } from './locations';

/** How a menu is listed: as core's walker prints it or as a library nests it, and how deep. */
export interface Listing {
  readonly nested: boolean;
  readonly depth: number;
}

export function menuHover(cursor: Cursor): MarkdownHover | undefined {
  const { project, file, position } = cursor;
  const mention = mentionAt(project, file.uri, position);
  const markdown = mention && describeMention(project, mention);
  if (markdown) return { markdown, range: mention.location.range };
  const declaration = declarationAt(cursor);
  return (
    declaration && {
      markdown: describe(project, declaration.name, ['location'], { nested: false, depth: 0 }),
      range: declaration.location.range,
    }
  );
}

export function describeMention(project: Project, mention: Mention): string | undefined {
  const name = nameOf(project, mention);
  return name ? describe(project, name, mention.lookups, listingOf(project, mention)) : undefined;
}

export function describeMenu(project: Project, { menu, by, assignment }: Resolved, { nested, depth }: Listing): string {
  const { current } = markCurrent(menu, pageAt(project, project.previewUrl));
  const rows = nested ? asNested(menu.items, depth) : asPrinted(menu, depth);
  const how = assignment
    ? ASSIGNED_BY[assignment.by]
    : project.site.kind === 'sample'
      ? ASSIGNED_BY.sample
      : `found by its ${by}`;
  const heading = `**${escapeMarkdown(plainText(menu.name))}** menu (id ${menu.id}), ${how}${depth > 0 ? `, to depth ${depth}` : ''}`;
  return `${heading}\n\n${rows.length > 0 ? itemList(rows, (item) => current.has(item)) : 'It has no items.'}`;
}

/** The arguments whose values are known, as text. */
export function knownArguments(
  { code }: Project,
  file: PhpFile,
  expression: Expression | undefined,
): Map<string, string | undefined> {
  const named = namedArguments(expression && code.evaluate(file, expression));
  return new Map(
    named.map(({ key, value }) => {
      const parts = (value?.kind === 'array' ? value.values() : [value]).map((part) => part && toText(part));
      return [
        key.text,
        parts.every((part) => part?.kind === 'string') ? parts.map(({ text }) => text).join() : undefined,
      ];
    }),
  );
}

function describe(project: Project, name: string, lookups: readonly Lookup[], listing: Listing): string {
  const resolved = resolveMenu(project, name, lookups);
  const registered = lookups.includes('location') ? registeredLocations(project).get(name) : undefined;
  const isLocation = resolved ? resolved.by === 'location' : registered !== undefined || lookups.join() === 'location';
  const about = registered
    ? `“${escapeMarkdown(registered.label)}”, registered at ${sourceLink(registered.location)}`
    : 'no registration was found';
  const missing = isLocation
    ? `No menu is known for it. Name one under ${inlineCode('menuLocations')} in signpost.json.`
    : `The ${project.site.kind === 'sample' ? 'sample site' : 'site'} has no menu with ${inlineCode(name)} as its ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lookups)}.`;
  return [
    isLocation && `Menu location ${inlineCode(name)}: ${about}`,
    resolved ? describeMenu(project, resolved, listing) : missing,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function listingOf(project: Project, { file, options, nested = false }: Mention): Listing {
  return { nested, depth: toInteger(knownArguments(project, file, options).get('depth')) };
}
