import {
  type CallNode,
  type ClassNode,
  type Expression,
  type FunctionNode,
  type Node,
  type PhpFile,
  walk,
} from '../../php';

/** An expression that names a query var. */
interface Access {
  readonly key: Expression;
  /** `link` puts the var into a URL. */
  readonly role: 'read' | 'write' | 'link';
  /** `get_query_var()` itself, as opposed to a query object or its array of vars. */
  readonly viaFunction?: boolean;
  /** The variable that it is read from, if that is `$wp` or `$wp_query` and no parameter. */
  readonly global?: 'wp' | 'wp_query';
}

export interface PlacedAccess extends Access {
  /** The function or method around it. */
  readonly within?: string;
}

/** What a callback's first parameter is, going by the hook that calls it. */
export type Received = 'query' | 'vars';

/** What is known of the code around a node. */
interface Surroundings {
  readonly fn?: FunctionNode;
  readonly receives?: Received;
  readonly owner?: ClassNode;
  readonly within?: string;
}

const NAMES_A_QUERY = /query|get_posts|\b(?:wp|q)\b/i;
const QUERY_CLASSES = ['wp', 'wp_query'];
const QUERY_NAME = /^(?:wp|q|query|\w+_query)$/;
const OTHER_QUERY_NAME = /(?:user|comment|term|tax|meta|date|site|network|order|product)s?_query$/;
const VAR_ARRAYS = ['query_vars', 'query', 'extra_query_vars'];
const METHOD_ROLES: ReadonlyMap<unknown, Access['role']> = new Map([
  ['get', 'read'],
  ['set', 'write'],
  ['set_query_var', 'write'],
  ['remove_query_var', 'write'],
]);
const FRONT_URL = /^(?:home_url|get_home_url|site_url|get_\w*(?:permalink|_link))$/;

export function findAccesses(file: PhpFile, received: ReadonlyMap<FunctionNode | undefined, Received>): PlacedAccess[] {
  const found: PlacedAccess[] = [];
  const inside = new Map<Node | undefined, Surroundings>();
  // Most functions name no query, and need not be parsed.
  const mayAccess = (fn: FunctionNode, { owner }: Surroundings) =>
    NAMES_A_QUERY.test(file.textOf(fn)) ||
    isQueryClass(owner) ||
    [...received.keys()].some((callback) => callback && fn.start <= callback.start && callback.end <= fn.end);
  walk(file.statements, (node, parent) => {
    const around = inside.get(parent) ?? {};
    if (node.kind === 'function' && !mayAccess(node, around)) return false;
    for (const access of accessesAt(node, parent, around)) found.push({ ...access, within: around.within });
    if (node.kind === 'class') inside.set(node, { owner: node });
    else if (node.kind !== 'function') inside.set(node, around);
    else inside.set(node, { ...around, fn: node, receives: received.get(node), within: labelOf(node, around) });
    return true;
  });
  return found;
}

function labelOf({ form, name }: FunctionNode, { owner, within }: Surroundings): string | undefined {
  if (form === 'method') return `${owner?.name}::${name}`;
  return form === 'function' ? name : within;
}

function accessesAt(node: Node, parent: Node | undefined, around: Surroundings): Access[] {
  switch (node.kind) {
    case 'index': {
      const writes = parent?.kind === 'unset' || (parent?.kind === 'assign' && parent.target === node);
      return node.index && isVarArray(node.base, around)
        ? [
            {
              key: node.index,
              role: writes ? 'write' : 'read',
              global: node.base.kind === 'property' ? globalOf(node.base.object, around) : undefined,
            },
          ]
        : [];
    }
    case 'methodCall': {
      const role = METHOD_ROLES.get(node.name);
      const key = argument(node, 0, 'query_var');
      return role && key && isQuery(node.object, around) ? [{ key, role, global: globalOf(node.object, around) }] : [];
    }
    case 'new':
      return node.class.kind === 'name' && node.class.resolved.toLowerCase() === 'wp_query'
        ? keysOf(node, 'write')
        : [];
    case 'call':
      return inFunctionCall(node, around);
    default:
      return [];
  }
}

function inFunctionCall(call: CallNode, around: Surroundings): Access[] {
  const key = argument(call, 0, 'query_var');
  if (!key) return [];
  switch (functionNameOf(call)) {
    case 'get_query_var':
      return [{ key, role: 'read', viaFunction: true }];
    case 'set_query_var':
      return [{ key, role: 'write' }];
    case 'array_key_exists': {
      const array = argument(call, 1, 'array');
      return array && isVarArray(array, around) ? [{ key, role: 'read' }] : [];
    }
    case 'get_posts':
    case 'query_posts':
      return keysOf(call, 'write');
    case 'add_query_arg': {
      // On an admin or outside URL, the same name is some other parameter.
      const url = call.args.at(-1)!.value;
      if (url === key || url.kind !== 'call' || !FRONT_URL.test(functionNameOf(url) ?? '')) return [];
      return key.kind === 'array' ? keysOf(call, 'link') : [{ key, role: 'link' }];
    }
    default:
      return [];
  }
}

/** In lower case, as PHP would find it among the global functions. */
export function functionNameOf(call: CallNode): string | undefined {
  if (call.kind !== 'call' || call.callee.kind !== 'name') return undefined;
  return (call.callee.fallback ?? call.callee.resolved).toLowerCase();
}

function argument({ args }: CallNode, position: number, name: string): Expression | undefined {
  return args.find((each, index) => (each.name ? each.name === name : index === position))?.value;
}

function keysOf({ args }: CallNode, role: Access['role']): Access[] {
  const array = args[0]?.value;
  return array?.kind === 'array'
    ? array.items.flatMap(({ key }) => (key?.kind === 'string' ? [{ key, role }] : []))
    : [];
}

function isVarArray(node: Expression, around: Surroundings): boolean {
  if (node.kind === 'variable') return around.receives === 'vars' && node.name === around.fn?.parameters[0]?.name;
  return node.kind === 'property' && VAR_ARRAYS.includes(node.name as string) && isQuery(node.object, around);
}

/** Whether an expression is the `WP` object or a `WP_Query`, going by its type, its hook or its name. */
function isQuery(node: Expression, { fn, receives, owner }: Surroundings): boolean {
  if (node.kind === 'index') {
    const isGlobal = node.base.kind === 'variable' && node.base.name === 'GLOBALS';
    return isGlobal && node.index?.kind === 'string' && isQueryName(node.index.value);
  }
  if (node.kind !== 'variable' || typeof node.name !== 'string') return false;
  if (node.name === 'this') return isQueryClass(owner);
  const parameter = fn?.parameters.find(({ name }) => name === node.name);
  if (parameter?.type) return parameter.type.names.some((name) => QUERY_CLASSES.includes(name.toLowerCase()));
  return (receives === 'query' && parameter !== undefined && parameter === fn?.parameters[0]) || isQueryName(node.name);
}

function isQueryClass(type: ClassNode | undefined): boolean {
  return type?.parent?.resolved.toLowerCase() === 'wp_query';
}

function globalOf(node: Expression, { fn }: Surroundings): Access['global'] {
  if (node.kind !== 'variable' || fn?.parameters.some(({ name }) => name === node.name)) return undefined;
  return node.name === 'wp' || node.name === 'wp_query' ? node.name : undefined;
}

function isQueryName(name: string): boolean {
  return QUERY_NAME.test(name) && !OTHER_QUERY_NAME.test(name);
}
