// The places in PHP where an expression names a post type or a taxonomy, found by their syntax alone.
import type { CallNode, Expression, Node } from '../../php';
import { functionName } from '../../shortcodes/php-runs';
import type { TypeKind } from './registrations';

export interface TypeSlot {
  readonly kind: TypeKind;
  readonly expression: Expression;
}

/** For each kind, by the position of the argument, the functions that take one name or a list there. */
const FUNCTIONS: Readonly<Record<TypeKind, readonly string[]>> = {
  'post-type': [
    `register_post_type unregister_post_type post_type_exists get_post_type_object is_singular is_post_type_archive
    is_post_type_hierarchical is_post_type_viewable get_post_type_archive_link get_post_type_archive_feed_link
    add_post_type_support remove_post_type_support post_type_supports get_all_post_type_supports register_post_meta
    unregister_post_meta wp_count_posts get_object_taxonomies is_object_in_taxonomy`,
    'register_taxonomy register_taxonomy_for_object_type unregister_taxonomy_for_object_type set_post_type remove_meta_box',
    'get_page_by_path get_page_by_title',
    'add_meta_box',
  ],
  taxonomy: [
    `register_taxonomy unregister_taxonomy taxonomy_exists get_taxonomy is_tax is_taxonomy_hierarchical
    is_taxonomy_viewable get_terms wp_count_terms register_term_meta register_taxonomy_for_object_type
    unregister_taxonomy_for_object_type`,
    `get_the_terms get_the_term_list the_terms has_term get_term get_term_link get_term_children get_term_parents_list
    get_term_feed_link term_exists wp_get_post_terms wp_get_object_terms wp_insert_term wp_update_term wp_delete_term
    is_object_in_term is_object_in_taxonomy get_objects_in_term get_edit_term_link`,
    'get_term_by get_term_field wp_set_object_terms wp_set_post_terms wp_add_object_terms wp_remove_object_terms',
  ],
};

const PARAMETERS = new Map<string, { kind: TypeKind; position: number }[]>();
for (const kind of ['post-type', 'taxonomy'] as const) {
  for (const [position, names] of FUNCTIONS[kind].entries())
    for (const name of names.split(/\s+/)) PARAMETERS.set(name, [...(PARAMETERS.get(name) ?? []), { kind, position }]);
}

/** Keys, properties, variables and named arguments. */
const KINDS_BY_WORD: ReadonlyMap<unknown, TypeKind> = new Map([
  ...['post_type', 'post_types', 'object_type', 'typenow'].map((word) => [word, 'post-type'] as const),
  ...['taxonomy', 'taxonomies', 'taxnow'].map((word) => [word, 'taxonomy'] as const),
]);
const QUERY_METHODS: readonly unknown[] = ['is_singular', 'is_post_type_archive', 'is_tax'];

/** The slots right inside a node. A list gives one for each of its names. */
export function typeSlotsOf(node: Node): TypeSlot[] {
  switch (node.kind) {
    case 'item':
      return slots(KINDS_BY_WORD.get(literalOf(node.key)), node.value);
    case 'assign':
      return slots(kindHeldBy(node.target), node.value);
    case 'binary':
      if (!/^[!=]==?$/.test(node.operator)) return [];
      return [...slots(kindHeldBy(node.left), node.right), ...slots(kindHeldBy(node.right), node.left)];
    case 'switch':
      return node.cases.flatMap(({ test }) => slots(kindHeldBy(node.subject), test));
    case 'match':
      return node.arms.flatMap(({ tests = [] }) => tests.flatMap((test) => slots(kindHeldBy(node.subject), test)));
    case 'call':
    case 'methodCall':
      return inCall(node);
    default:
      return [];
  }
}

function inCall(call: CallNode & { kind: 'call' | 'methodCall' }): TypeSlot[] {
  const [first, second] = call.args.map(({ value }) => value);
  const name = call.kind === 'call' ? functionName(call) : call.name;
  if (name === 'in_array') return slots(first && kindHeldBy(first), second);
  if (name === 'set' || name === 'set_query_var' || name === 'add_query_arg')
    return slots(KINDS_BY_WORD.get(literalOf(first)), second);
  const parameters = call.kind === 'call' || QUERY_METHODS.includes(name) ? PARAMETERS.get(name as string) : undefined;
  return call.args.flatMap(({ name: given, value }, index) => {
    const kind = given
      ? parameters && KINDS_BY_WORD.get(given)
      : parameters?.find(({ position }) => position === index)?.kind;
    return slots(kind, value);
  });
}

function slots(kind: TypeKind | undefined, expression: Expression | undefined): TypeSlot[] {
  if (!kind || !expression) return [];
  if (expression.kind !== 'array') return [{ kind, expression }];
  return expression.items.flatMap(({ key, value }) => (key ? [] : { kind, expression: value }));
}

/** `$post->post_type`, `$args['taxonomy']`, `get_post_type()`, `$query->get( 'post_type' )` */
function kindHeldBy(node: Expression): TypeKind | undefined {
  if (node.kind === 'property' || node.kind === 'variable') return KINDS_BY_WORD.get(node.name);
  if (node.kind === 'index') return node.index ? KINDS_BY_WORD.get(literalOf(node.index)) : kindHeldBy(node.base);
  if (node.kind !== 'call' && node.kind !== 'methodCall') return undefined;
  const name = node.kind === 'call' ? functionName(node) : node.name;
  if (name === 'get_post_type') return 'post-type';
  return name === 'get' || name === 'get_query_var' ? KINDS_BY_WORD.get(literalOf(node.args[0]?.value)) : undefined;
}

function literalOf(node: Expression | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : undefined;
}
