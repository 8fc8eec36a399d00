import {
  type Call,
  type DeclaredFunction,
  type Expression,
  type FunctionNode,
  type Node,
  type Observer,
  type PhpFile,
  type Value,
  walk,
} from '../../php';
import { holdsAnyAttribute } from './callback';

/** They look at no name, or hand the array on to where it is followed. */
const HARMLESS =
  /^(?:shortcode_atts|is_array|is_string|count|array_change_key_case|array_merge|wp_parse_args|array_filter|wp_unslash|call_user_func)$/i;
/** They reach a function's variables without naming them. */
const REFLECTIVE = /^(?:func_get_args?|get_defined_vars|compact)$/i;

/**
 * Tells whether the written attributes get anywhere but into `shortcode_atts`.
 * It errs towards yes: only a no lets an attribute be reported as dropped.
 */
export class LeakWatcher implements Observer {
  /** The functions that were handed the attributes, each with its parameter. */
  readonly receivers = new Map<FunctionNode, { readonly declared: DeclaredFunction; readonly parameter: string }>();
  private readonly holders = new Map<Expression, PhpFile>();
  private readonly evaluated = new Set<Node>();
  private readonly awaited = new Set<FunctionNode>();
  private leaked = false;

  enter: Observer['enter'] = ({ function: declared, args }) => {
    const position = args.findIndex(holdsAnyAttribute);
    if (!declared || position < 0) return;
    const parameter = declared.node.parameters[position];
    if (parameter?.variadic || parameter?.byReference) this.leaked = true;
    this.receivers.set(declared.node, { declared, parameter: parameter?.name ?? '' });
  };

  call({ name, args, given, target, frame }: Call): undefined {
    if (REFLECTIVE.test(name) && frame.args.some(holdsAnyAttribute)) {
      this.leaked ||=
        name.startsWith('func') || [...frame.scope.places].some(([, place]) => holdsAnyAttribute(place.peek()));
    }
    if (![...args, ...(given.named?.values() ?? [])].some(holdsAnyAttribute) || HARMLESS.test(name)) return;
    if (target) this.awaited.add(target.node);
    else this.leaked = true;
  }

  value(node: Expression, value: Value, file: PhpFile): void {
    if (node.kind === 'variable') this.evaluated.add(node);
    if (holdsAnyAttribute(value)) this.holders.set(node, file);
  }

  get leaks(): boolean {
    return (
      this.leaked ||
      [...this.awaited].some((node) => !this.receivers.has(node)) ||
      [...this.holders].some(([node, file]) => !isPassedOn(node, file)) ||
      [...this.receivers.values()].some(({ declared, parameter }) => this.hasUnseenUse(declared.node, parameter))
    );
  }

  /** A use in code that evaluation passed over, in a closure or in a template, before the parameter is replaced. */
  private hasUnseenUse({ body }: FunctionNode, parameter: string): boolean {
    const isParameter = (node: Node) => node.kind === 'variable' && node.name === parameter;
    let found = false;
    for (const statement of body) {
      walk(statement, (node, parent) => {
        const isTarget = parent?.kind === 'assign' && parent.target === node;
        if (node.kind === 'index' && isTarget && isParameter(node.base)) return false;
        found ||=
          node.kind === 'include' ||
          (isParameter(node) && !isTarget && !this.evaluated.has(node)) ||
          (node.kind === 'function' && node.uses.some(({ name }) => name === parameter));
        return !found;
      });
      const expression = statement.kind === 'expression' ? statement.expression : undefined;
      if (found || (expression?.kind === 'assign' && isParameter(expression.target) && !this.holders.has(expression)))
        break;
    }
    return found;
  }
}

/** Whether the code around a value only tests it or moves it to where it is followed. */
function isPassedOn(node: Expression, file: PhpFile): boolean {
  const path = file.pathAt(node.start + 1);
  const parent = path[path.indexOf(node) - 1];
  switch (parent?.kind) {
    case 'argument':
      return !parent.spread;
    case 'assign':
      return parent.target.kind === 'variable';
    case 'unary':
      return parent.operator !== '(object)';
    case 'binary':
    case 'ternary':
    case 'isset':
    case 'if':
    case 'return':
    case 'expression':
      return true;
    default:
      return false;
  }
}
