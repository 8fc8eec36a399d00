// The methods of core's walkers, as a subclass has to match them.

export interface Parameter {
  readonly name: string;
  readonly byReference: boolean;
  readonly variadic: boolean;
  /** As written. */
  readonly type?: string;
  readonly default?: string;
}

export interface Method {
  readonly parameters: readonly Parameter[];
  readonly visibility: 'public' | 'protected' | 'private';
  readonly isStatic: boolean;
}

const hooks = (args: string) => ({
  start_lvl: `&$output, $depth = 0, $args = ${args}`,
  end_lvl: `&$output, $depth = 0, $args = ${args}`,
  start_el: `&$output, $data_object, $depth = 0, $args = ${args}, $current_object_id = 0`,
  end_el: `&$output, $data_object, $depth = 0, $args = ${args}`,
});

const BASE = {
  ...hooks('array()'),
  display_element: '$element, &$children_elements, $max_depth, $depth, $args, &$output',
  walk: '$elements, $max_depth, ...$args',
  paged_walk: '$elements, $max_depth, $page_num, $per_page, ...$args',
  get_number_of_root_elements: '$elements',
  unset_children: '$element, &$children_elements',
};
const NAV_MENU = { ...BASE, ...hooks('null'), build_atts: '$atts = array()' };
const COMMENT = '$comment, $depth, $args';

const PROTECTED = new Set(['build_atts', 'ping', 'comment', 'html5_comment']);

const WALKERS = new Map<string, Readonly<Record<string, string>>>([
  ['walker', BASE],
  ['walker_page', BASE],
  ['walker_pagedropdown', BASE],
  ['walker_category', BASE],
  ['walker_categorydropdown', BASE],
  ['walker_category_checklist', BASE],
  ['walker_nav_menu', NAV_MENU],
  ['walker_nav_menu_checklist', NAV_MENU],
  ['walker_nav_menu_edit', NAV_MENU],
  [
    'walker_comment',
    {
      ...BASE,
      ping: COMMENT,
      comment: COMMENT,
      html5_comment: COMMENT,
      filter_comment_text: '$comment_text, $comment',
    },
  ],
]);

/** In lower case. */
export const WALKER_CLASSES: readonly string[] = [...WALKERS.keys()];

export function coreMethod(className: string, methodName: string): Method | undefined {
  const methods = WALKERS.get(className.toLowerCase()) ?? {};
  const name = methodName.toLowerCase();
  if (!Object.hasOwn(methods, name)) return undefined;
  const parameters = [...(methods[name] ?? '').matchAll(/(&)?(\.{3})?\$(\w+)(?: = ([^,]+))?/g)].map(
    ([, reference, dots, variable = '', value]) => ({
      name: variable,
      byReference: Boolean(reference),
      variadic: Boolean(dots),
      default: value,
    }),
  );
  return { parameters, visibility: PROTECTED.has(name) ? 'protected' : 'public', isStatic: false };
}

export function formatParameters(parameters: readonly Parameter[]): string {
  return parameters
    .map(
      ({ name, byReference, variadic, type, default: value }) =>
        `${type ? `${type} ` : ''}${byReference ? '&' : ''}${variadic ? '...' : ''}$${name}${value === undefined ? '' : ` = ${value}`}`,
    )
    .join(', ');
}
