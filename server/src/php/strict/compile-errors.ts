// PHP refuses some code that its grammar allows. These are the refusals that an edit can bring about.
import { isNode, nodesIn, type PhpError, type StrictNode } from './tree';

/** Gives the message if the node breaks the rule. `owner` is the function that it stands in. */
type Rule = (node: StrictNode, owner: StrictNode | undefined) => string | false | undefined;

const FUNCTIONS = new Set(['function', 'method', 'closure', 'arrowfunc']);
const PLACES = new Set(['variable', 'offsetlookup', 'propertylookup', 'nullsafepropertylookup', 'staticlookup']);

const writesTo =
  (field: string): Rule =>
  (node) =>
    nodesIn(node[field]).some(({ kind }) => kind === 'call') && "Can't use function return value in write context";

const RULES: Readonly<Record<string, Rule>> = {
  assign: writesTo('left'),
  assignref: writesTo('left'),
  pre: writesTo('what'),
  post: writesTo('what'),
  unset: writesTo('variables'),
  foreach: (node, owner) => writesTo('key')(node, owner) || writesTo('value')(node, owner),
  isset: ({ variables }) =>
    nodesIn(variables).some(({ kind }) => !PLACES.has(kind)) && 'Cannot use isset() on the result of an expression',
  return: wrongReturn,
  call: misplacedArgument,
  new: misplacedArgument,
  function: repeatedParameter,
  method: repeatedParameter,
  closure: repeatedParameter,
  arrowfunc: repeatedParameter,
};

export function compileErrorsIn(program: StrictNode): PhpError[] {
  const errors = [...misplacedStatements(nodesIn(program.children))];
  const pending: [StrictNode, StrictNode | undefined][] = [[program, undefined]];
  for (let next; (next = pending.pop());) {
    const [node, owner] = next;
    const message = RULES[node.kind]?.(node, owner);
    if (message) errors.push(errorAt(node, message));
    for (const field of Object.values(node))
      for (const child of nodesIn(field)) pending.push([child, FUNCTIONS.has(node.kind) ? node : owner]);
  }
  return errors.sort((a, b) => a.line - b.line);
}

function errorAt({ loc }: StrictNode, message: string): PhpError {
  return { message, line: loc.start.line };
}

/** Of an identifier, a type or a declaration. */
function nameOf(node: unknown): string {
  return isNode(node) ? nameOf(node.name) : typeof node === 'string' ? node : '';
}

function wrongReturn({ expr }: StrictNode, owner: StrictNode | undefined): string | false {
  const type = nameOf(owner?.type).toLowerCase();
  if (type === 'never') return 'A never-returning function must not return';
  return type === 'void' && isNode(expr) && 'A void function must not return a value';
}

function misplacedArgument(call: StrictNode): string | false {
  const named = nodesIn(call.arguments).map(({ kind }) => kind === 'namedargument');
  return (
    named.some((isNamed, at) => !isNamed && named[at - 1]) && 'Cannot use positional argument after named argument'
  );
}

function repeatedParameter(declaration: StrictNode): string | undefined {
  const names = [...nodesIn(declaration.arguments), ...nodesIn(declaration.uses)].map(nameOf);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  return repeated && `Redefinition of parameter $${repeated}`;
}

/** `declare( strict_types )` comes first, and then the namespace. Braced namespaces hold all of the code. */
function* misplacedStatements(statements: readonly StrictNode[]): Generator<PhpError> {
  const hasNamespace = statements.some(({ kind }) => kind === 'namespace');
  let isAfterCode = false;
  for (const statement of statements) {
    const { kind } = statement;
    if (kind === 'declare') {
      const isStrict = nodesIn(statement.directives).some(({ key }) => nameOf(key) === 'strict_types');
      if (isStrict && isAfterCode) yield errorAt(statement, 'strict_types must be the very first statement');
    } else if (kind !== 'noop' && kind !== 'halt') {
      if (hasNamespace && kind !== 'namespace') yield errorAt(statement, 'No code may stand outside the namespace');
      isAfterCode = true;
    }
  }
}
