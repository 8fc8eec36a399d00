// A shortcode that prints one section of a menu, with the `wp_nav_menu_objects` filter that cuts it out.
import type { Section, Shape } from '../../menu-wizard/replacement';
import type { Plan } from '../../menu-wizard/settings';
import { phpString } from '../routers/scaffold/php-string';

/** `name` is the tag, the start of the functions' names, and the argument by which the filter knows its menu. */
export function filterCode(name: string, plan: Plan, section: Section): string {
  return `add_shortcode( '${name}', '${name}_shortcode' );
add_filter( 'wp_nav_menu_objects', '${name}_items', 10, 2 );

${shortcodeCode(name, plan)}

${itemsCode(name, section)}
`;
}

function shortcodeCode(name: string, { menu, look }: Plan): string {
  const args = Object.entries({
    menu: phpString(menu.slug),
    container: phpString(look.container),
    container_id: look.containerId && phpString(look.containerId),
    container_class: look.containerClass && phpString(look.containerClass),
    menu_class: phpString(look.menuClass),
    depth: look.flat && '-1',
    fallback_cb: 'false',
    echo: 'false',
    [name]: 'true',
  }).filter(([, value]) => value);
  const width = Math.max(...args.map(([key]) => key.length)) + 2;
  const tag = /^\w+$/.test(look.titleTag) ? look.titleTag : 'h2';
  const heading =
    look.title && `'<${tag} class="widgettitle">' . esc_html( ${phpString(look.title)} ) . '</${tag}>' . `;
  return `function ${name}_shortcode() {
	$menu = wp_nav_menu(
		array(
${args.map(([key, value]) => `\t\t\t${`'${key}'`.padEnd(width)} => ${value},`).join('\n')}
		)
	);
	return $menu ? ${heading}$menu : '';
}`;
}

/** Sets `$shows`, which tells by an item's id and those above it whether it is in a shape. */
function shapeCode(shape: Shape, indent: string): string {
  const { top, levels } = shape;
  const highest = shape.mayBeAll ? 0 : 1;
  const level =
    'level' in top
      ? `min( $last, ${Math.max(highest, top.level)} )`
      : top.up > 0
        ? `max( ${highest}, $last - ${top.up} )`
        : '$last';
  const isBelow = 'in_array( $trail[ $level ], $above, true )';
  const tests = [
    levels > 0 && (levels < Infinity ? `( ${isBelow} && count( $above ) - $level <= ${levels} )` : isBelow),
    shape.withTop && '$id === $trail[ $level ]',
    shape.withAncestors && 'in_array( $id, array_slice( $trail, 0, $level ), true )',
    shape.withSiblings && `( $level > ${shape.exceptAtFirst ? 1 : 0} && end( $above ) === $trail[ $level - 1 ] )`,
  ].filter(Boolean);
  const test = tests.join(`\n${indent}\t|| `) || 'false';
  return `${indent}$level = ${level};\n${indent}$shows = fn ( $id, $above ) => ${test};`;
}

function choiceCode({ shape, leaf }: Section): string {
  if (!leaf) return shapeCode(shape, '\t');
  return `	if ( wp_list_filter( $items, array( 'menu_item_parent' => $current->ID ) ) ) {
${shapeCode(shape, '\t\t')}
	} else {
		// The current item has no children.
${leaf === 'nothing' ? '\t\treturn array();' : shapeCode(leaf, '\t\t')}
	}`;
}

function itemsCode(name: string, section: Section): string {
  const { excluded, excludedBranches } = section;
  const dropped = [
    excluded.length > 0 && `in_array( $item->ID, array( ${excluded.join(', ')} ), true )`,
    excludedBranches.length > 0 && `array_intersect( $trails[ $item->ID ], array( ${excludedBranches.join(', ')} ) )`,
  ].filter(Boolean);
  const exclusion = `
		if ( ${dropped.join(' || ')} ) {
			continue;
		}`;

  return `function ${name}_items( $items, $args ) {
	if ( empty( $args->${name} ) ) {
		return $items;
	}

	// Each item's ids from the menu itself, which is 0, down to its own.
	$trails  = array( 0 => array( 0 ) );
	$current = null;
	foreach ( $items as $item ) {
		if ( isset( $trails[ (int) $item->menu_item_parent ] ) ) {
			$trails[ $item->ID ] = array_merge( $trails[ (int) $item->menu_item_parent ], array( $item->ID ) );
			if ( in_array( 'current-menu-item', $item->classes, true ) && ( ! $current || ( $item->current && ! $current->current ) ) ) {
				$current = $item;
			}
		}
	}
	if ( ! $current ) {
		return array();
	}

	// The section starts at the item of the current one's trail that is at $level.
	$trail = $trails[ $current->ID ];
	$last  = count( $trail ) - 1;
${choiceCode(section)}

	$kept = array();
	foreach ( $items as $item ) {
		if ( ! isset( $trails[ $item->ID ] ) ) {
			continue;
		}${dropped.length > 0 ? exclusion : ''}
		$above = array_slice( $trails[ $item->ID ], 0, -1 );
		if ( $shows( $item->ID, $above ) ) {
			// It goes under the nearest item that is shown.
			$holders                = array_intersect( $above, array_keys( $kept ) );
			$item->menu_item_parent = (string) (int) end( $holders );
			$kept[ $item->ID ]      = $item;
		}
	}
	foreach ( $kept as $item ) {
		if ( ! wp_list_filter( $kept, array( 'menu_item_parent' => $item->ID ) ) ) {
			$item->classes = array_diff( $item->classes, array( 'menu-item-has-children' ) );
		}
	}
	return array_values( $kept );
}`;
}
