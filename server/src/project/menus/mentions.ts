// Where PHP names a theme location or a menu, and what that comes to.
import { derived } from '../../base/derived';
import { menuById, menuByName, menuBySlug } from '../../menus/find-menu';
import { isNumeric } from '../../menus/formatting/php-strings';
import type { Assignment } from '../../menus/locations';
import type { NavMenu } from '../../menus/nav-menu';
import { type Expression, type Node, type PhpFile, walk } from '../../php';
import { contains, type Location, type Position } from '../../text/location';
import type { Project } from '../project';
import { calledName } from './called-name';
import { menuAssignmentOf, menusOf } from './menus';
import { type Lookup, type Slot, SLOT_WORDS, slotsOf } from './slots';

export interface Mention extends Pick<Slot, 'options' | 'nested'> {
  readonly lookups: readonly Lookup[];
  /** Inside the quotes of a literal; otherwise the whole expression. */
  readonly location: Location;
  readonly file: PhpFile;
  /** Present when it is written out. */
  readonly literal?: string;
  readonly expression: Expression;
  readonly holder?: Expression;
}

export interface Resolved {
  readonly by: Lookup;
  readonly menu: NavMenu;
  readonly assignment?: Assignment;
}

const FINDERS = { id: menuById, slug: menuBySlug, name: menuByName };

const mentionsOf = derived((file: PhpFile) => {
  const mentions: Mention[] = [];
  const locationLists = new Set<string>();
  walk(file.statements, (node) => {
    mentions.push(...slotsOf(node, locationLists).map((slot) => mentionOf(file, slot)), ...inQueryString(file, node));
  });
  return mentions;
});

export function mentionsIn({ code }: Project, uri: string): readonly Mention[] {
  const file = SLOT_WORDS.some((word) => code.mentions(uri, word)) ? code.file(uri) : undefined;
  return file ? mentionsOf(file) : [];
}

export function mentionAt(project: Project, uri: string, position: Position): Mention | undefined {
  return mentionsIn(project, uri).findLast(({ location }) => contains(location.range, position));
}

/** Every mention that can stand for a theme location, by its name. */
export const locationUsesOf = derived((project: Project) => {
  const uses = new Map<string, Location[]>();
  for (const uri of new Set(SLOT_WORDS.flatMap((word) => project.code.filesMentioning(word)))) {
    for (const mention of mentionsIn(project, uri)) {
      const name = mention.lookups.includes('location') ? nameOf(project, mention) : undefined;
      if (name) uses.set(name, [...(uses.get(name) ?? []), mention.location]);
    }
  }
  return uses;
});

export function nameOf({ code }: Project, { literal, file, expression }: Mention): string | undefined {
  if (literal !== undefined) return literal;
  const value = code.evaluate(file, expression);
  return value.kind === 'string' ? value.text : value.kind === 'int' ? String(value.value) : undefined;
}

/** The menu that the first of the lookups finds. */
export function resolveMenu(project: Project, name: string, lookups: readonly Lookup[]): Resolved | undefined {
  const menus = menusOf(project);
  for (const by of lookups) {
    const assignment = by === 'location' ? menuAssignmentOf(project).get(name) : undefined;
    // A library that also takes a location is stricter than core about what an id looks like.
    if (by === 'id' && lookups.includes('location') && !isNumeric(name)) continue;
    const menu = by === 'location' ? assignment?.menu : FINDERS[by](menus, name);
    if (menu) return { by, menu, assignment };
  }
  return undefined;
}

function mentionOf(file: PhpFile, slot: Slot): Mention {
  const { expression } = slot;
  const isLiteral = expression.kind === 'string';
  return {
    ...slot,
    file,
    literal: isLiteral ? expression.value : undefined,
    location: file.locationOf(isLiteral ? expression.content : expression),
  };
}

/** `wp_nav_menu( 'theme_location=primary' )` */
function inQueryString(file: PhpFile, node: Node): Mention[] {
  const query = node.kind === 'call' && calledName(node) === 'wp_nav_menu' ? node.args[0]?.value : undefined;
  if (query?.kind !== 'string') return [];
  return [...file.textOf(query.content).matchAll(/(?<=(?:^|&)(theme_location|menu)=)[^&]*/g)].map((match) => {
    const start = query.content.start + match.index;
    return {
      lookups: match[1] === 'menu' ? ['id', 'slug', 'name'] : ['location'],
      location: file.locationOf({ start, end: start + match[0].length }),
      file,
      literal: match[0].replaceAll('+', ' '),
      expression: query,
      holder: query,
      options: query,
    };
  });
}
