// WordPress's own routes, found by following its `create_initial_rest_routes()`.
import { detached } from '../../base/detached';
import { FileIndex, Machine, PhpArray, runFunction, Symbols } from '../../php';
import { startRun, WORDPRESS } from '../boot/machines';
import { summarise } from '../watched-names';
import { REGISTER_ROUTE, routesOfCall } from './recogniser';
import type { RestCallback, RestRoute } from './route';

/** A taxonomy, or a post type by what it supports. */
export type TypeShape = 'taxonomy' | 'plain' | 'editor' | 'revisions' | 'editor-revisions';

/** Plain data. */
export interface CoreRoutes {
  readonly routes: readonly RestRoute[];
  /** What it makes for a type that is shown in the API, with `TYPE_BASE` for the type's own and no namespace. */
  readonly ofTypes: Readonly<Record<TypeShape, readonly RestRoute[]>>;
}

export const TYPE_BASE = '{base}';

const SHAPES: readonly TypeShape[] = ['taxonomy', 'plain', 'editor', 'revisions', 'editor-revisions'];
const STEPS = 2_000_000;
/** The arguments of a route take most of the work, and have no bearing on which route answers. */
const DESCRIBES_ARGUMENTS = /::get_(?:collection_params|endpoint_args_for_item_schema|(?:public_)?item_schema)$/;

/** Keeps the types without their rules and hooks, and adds one of each shape. */
const DRIVER_URI = 'signpost:/rest-driver.php';
const DRIVER = `<?php
function register_post_type( $name, $args ) {
  $GLOBALS['types'][ $name ] = new WP_Post_Type( $name, $args );
  $GLOBALS['types'][ $name ]->add_supports();
}
function register_taxonomy( $name, $for, $args ) { $GLOBALS['taxonomies'][ $name ] = new WP_Taxonomy( $name, $for, $args ); }
function get_post_type_object( $name ) { return $GLOBALS['types'][ $name ]; }
function get_taxonomy( $name ) { return $GLOBALS['taxonomies'][ $name ]; }
function get_post_types() { return array_filter( $GLOBALS['types'], fn( $each ) => $each->show_in_rest ); }
function get_taxonomies() { return array_filter( $GLOBALS['taxonomies'], fn( $each ) => $each->show_in_rest ); }
function get_post_type_labels() {}
function get_taxonomy_labels() {}
function drive() {
  $GLOBALS['types'] = $GLOBALS['taxonomies'] = $GLOBALS['_wp_post_type_features'] = array();
  create_initial_post_types();
  create_initial_taxonomies();
  foreach ( explode( ' ', '${SHAPES.join(' ')}' ) as $shape ) {
    $args = array( 'show_in_rest' => true, 'rest_namespace' => $shape, 'rest_base' => '${TYPE_BASE}', 'supports' => explode( '-', $shape ) );
    'taxonomy' === $shape ? register_taxonomy( 'probe', 'post', $args ) : register_post_type( $shape, $args );
  }
  wp_oembed_register_route();
  create_initial_rest_routes();
}`;

/** `texts` are the files that declare the types and their controllers, by URI. Undefined if they cannot be followed. */
export function readCoreRoutes(texts: ReadonlyMap<string, string>): CoreRoutes | undefined {
  const machine = machineFor(new Map([...texts, [DRIVER_URI, DRIVER]]));
  const found: RestRoute[] = [];
  machine.observer = {
    call(call) {
      if (DESCRIBES_ARGUMENTS.test(call.name)) return new PhpArray();
      if (call.name === REGISTER_ROUTE) found.push(...routesOfCall(call).filter((each) => 'pattern' in each));
      return undefined;
    },
  };
  const limit = machine.attempt(STEPS, () => runFunction(machine.symbols.findFunction('drive')!, machine, {}));
  const all = found.map(asCore);
  const routes = all.filter(({ pattern }) => !pattern.includes(TYPE_BASE));
  const ofShape = (shape: TypeShape) =>
    all
      .filter(({ namespace }) => namespace === shape)
      .map((route) => ({ ...route, namespace: '', pattern: route.pattern.slice(`/${shape}`.length) }));
  const ofTypes = Object.fromEntries(SHAPES.map((shape) => [shape, ofShape(shape)])) as Record<TypeShape, RestRoute[]>;
  return limit || ofTypes.plain.length === 0 ? undefined : detached({ routes, ofTypes });
}

function machineFor(texts: ReadonlyMap<string, string>): Machine {
  const index = new FileIndex({ text: (uri) => texts.get(uri) });
  for (const [uri, text] of texts) index.set(uri, { summary: summarise(text), stamp: '' });
  const symbols = new Symbols(index, { sees: () => true, isModelled: (name) => WORDPRESS.classes.has(name) });
  const functions = new Map(WORDPRESS.functions);
  const driver = symbols.file(DRIVER_URI)!;
  for (const node of driver.functions) {
    symbols.declare(node, driver);
    functions.delete(node.name);
  }
  const machine = new Machine(symbols, { ...WORDPRESS, functions, provides: () => false });
  startRun(machine, { layout: { units: [], unitOf: () => undefined }, options: {} }, []);
  return machine;
}

function asCore({ namespace, pattern, endpoints }: RestRoute): RestRoute {
  const named = (callback?: RestCallback | null) =>
    callback ? { label: callback.label, declaration: callback.declaration } : undefined;
  return {
    namespace,
    pattern,
    endpoints: endpoints.map(({ methods, callback, permission }) => ({
      methods,
      callback: named(callback),
      permission: named(permission),
    })),
  };
}
