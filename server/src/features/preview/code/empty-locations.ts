// Theme locations with no menu. An export does not say which menu stands where, so there are many.
import type { PhpFile, Span } from '../../../php';
import { mentionsIn, nameOf } from '../../../project/menus/mentions';
import { menuAssignmentOf } from '../../../project/menus/menus';
import type { Project } from '../../../project/project';
import { contains } from '../../../text/location';
import type { MenuChoice } from '../menu-choices';
import type { Piece } from './slice';
import { phpString } from './snippet';

/** The last such location that is named in these stretches of a file. */
export function emptyLocationIn(project: Project, file: PhpFile, spans: readonly Span[]): string | undefined {
  const ranges = spans.map((span) => file.locationOf(span).range);
  return mentionsIn(project, file.uri)
    .filter(
      ({ lookups, location }) =>
        lookups.includes('location') && ranges.some((range) => contains(range, location.range.start)),
    )
    .map((mention) => nameOf(project, mention))
    .findLast((name) => name && !menuAssignmentOf(project).has(name));
}

/** Assigns the menu to its location before the pieces run, so that `has_nav_menu()` agrees too. */
export function withStandIn(pieces: readonly Piece[], menu: MenuChoice | undefined): readonly Piece[] {
  if (menu?.location === undefined) return pieces;
  const assigned = `array( ${phpString(menu.location)} => ${menu.menuId} ) + (array) $locations`;
  return [
    { at: 0, text: `\\add_filter( 'theme_mod_nav_menu_locations', fn( $locations ) => ${assigned} );` },
    ...pieces,
  ];
}
