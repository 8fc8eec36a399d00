// The places in PHP where an expression names a theme location or a menu, found by their syntax alone.
import { type CallNode, type Expression, type Node } from '../../php';
import { calledName } from './called-name';
import { MENU_LIBRARIES } from './libraries';

export type Lookup = 'id' | 'location' | 'slug' | 'name';

export interface Slot {
  readonly expression: Expression;
  /** What the name is tried as, in order. */
  readonly lookups: readonly Lookup[];
  /** The array or the call that it is an argument in. */
  readonly holder?: Expression;
  /** The arguments that say how much of the menu is listed. */
  readonly options?: Expression;
  /** Whether its items are handed out as a tree, and not printed by a walker. */
  readonly nested?: boolean;
}

const LOCATION: readonly Lookup[] = ['location'];
const MENU: readonly Lookup[] = ['id', 'slug', 'name'];

/** By the name of a function, what its first argument is. */
const FIRST_ARGUMENTS = new Map([
  ['has_nav_menu', LOCATION],
  ['wp_get_nav_menu_name', LOCATION],
  ['unregister_nav_menu', LOCATION],
  ['wp_get_nav_menu_items', MENU],
  ['wp_get_nav_menu_object', MENU],
]);

/** One of these occurs in any file that has a slot. */
export const SLOT_WORDS = [
  ...FIRST_ARGUMENTS.keys(),
  ...MENU_LIBRARIES.flatMap(({ words }) => words),
  'theme_location',
  'wp_nav_menu',
  'get_nav_menu_locations',
];

function itemOf(array: Node | undefined, key: string): Expression | undefined {
  return array?.kind === 'array' ? array.items.findLast((item) => literalOf(item.key) === key)?.value : undefined;
}

/** The slots right inside a node. `locationLists` gathers the variables that hold `get_nav_menu_locations()`. */
export function slotsOf(node: Node, locationLists: Set<string>): Slot[] {
  const slots = (
    lookups: readonly Lookup[] | undefined,
    expressions: readonly (Expression | undefined)[],
    holder?: Expression,
  ) =>
    expressions.flatMap((expression) =>
      expression && lookups ? [{ expression, lookups, holder, options: holder }] : [],
    );
  const isLocationList = (list: Expression) =>
    calledName(list) === 'get_nav_menu_locations' ||
    (list.kind === 'variable' && typeof list.name === 'string' && locationLists.has(list.name));

  switch (node.kind) {
    case 'array':
      return slots(LOCATION, [itemOf(node, 'theme_location')], node);
    case 'assign':
      if (isLocationList(node.value) && node.target.kind === 'variable' && typeof node.target.name === 'string')
        locationLists.add(node.target.name);
      return readsLocation(node.target) ? slots(LOCATION, [node.value]) : [];
    case 'binary':
      if (!/^[!=]==?$/.test(node.operator)) return [];
      return slots(LOCATION, [
        readsLocation(node.left) ? node.right : readsLocation(node.right) ? node.left : undefined,
      ]);
    case 'switch':
      return readsLocation(node.subject)
        ? slots(
            LOCATION,
            node.cases.map(({ test }) => test),
          )
        : [];
    case 'match':
      return readsLocation(node.subject)
        ? slots(
            LOCATION,
            node.arms.flatMap(({ tests }) => tests ?? []),
          )
        : [];
    case 'index':
      return isLocationList(node.base) ? slots(LOCATION, [node.index]) : [];
    case 'call':
    case 'staticCall':
      return callSlots(node);
    default:
      return [];
  }
}

function callSlots(call: CallNode): Slot[] {
  const name = calledName(call) ?? '';
  const [first, second] = call.args.map(({ value }) => value);
  if (!first) return [];
  if (name === 'wp_nav_menu') {
    const expression = itemOf(first, 'menu');
    return expression ? [{ expression, lookups: MENU, holder: first, options: first }] : [];
  }
  if (name === 'in_array' && readsLocation(first) && second?.kind === 'array') {
    return second.items.map(({ value }) => ({ expression: value, lookups: LOCATION }));
  }
  const lookups = FIRST_ARGUMENTS.get(name);
  return lookups
    ? [{ expression: first, lookups, holder: call }]
    : MENU_LIBRARIES.flatMap((library) => library.slotsOf(call));
}

/** `$args->theme_location` or `$args['theme_location']` */
function readsLocation(node: Expression): boolean {
  return (node.kind === 'property' ? node.name : node.kind === 'index' && literalOf(node.index)) === 'theme_location';
}

function literalOf(node: Expression | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : undefined;
}
