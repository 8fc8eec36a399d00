import { type Expression, textOf } from '../../php';
import type { PathStep, PathSubject, VarSubject } from '../../routers/request-test';
import { assignedTo, calledScope, functionCall, type Scope, valueOf } from './scope';

export type Subject = PathSubject | VarSubject;

const KEEPS_ITS_ARGUMENT = /^(?:sanitize_\w+|esc_\w+|wp_unslash|stripslashes|wc_clean|absint|intval|strval)$/;
const STEPS_OF_FUNCTION = new Map<string, readonly PathStep[]>([
  ['parse_url', ['drop-query']],
  ['wp_parse_url', ['drop-query']],
  ['untrailingslashit', ['trim-end']],
  ['trailingslashit', ['trim-end', 'add-slash']],
  ['basename', ['last-segment']],
  ['strtolower', ['lower-case']],
  ['urldecode', ['decode']],
  ['rawurldecode', ['decode']],
]);
/** These count only when their second argument holds the character. */
const STEPS_BY_CHARACTER = new Map<string, readonly [string, ...PathStep[]]>([
  ['trim', ['/', 'trim-start', 'trim-end']],
  ['ltrim', ['/', 'trim-start']],
  ['rtrim', ['/', 'trim-end']],
  ['strtok', ['?', 'drop-query']],
]);

/** The part of the request that an expression holds: its path, or one query var. */
export function subjectOf(expression: Expression | undefined, scope: Scope): Subject | undefined {
  switch (expression?.kind) {
    case 'variable':
      return firstSubject(assignedTo(expression, scope), scope);
    case 'assign':
      return subjectOf(expression.value, scope);
    case 'unary':
      return /^[(@]/.test(expression.operator) ? subjectOf(expression.operand, scope) : undefined;
    case 'ternary':
      return firstSubject([expression.then ?? expression.test, expression.otherwise], scope);
    case 'binary':
      return expression.operator === '??' ? subjectOf(expression.left, scope) : undefined;
    case 'property':
      return expression.name === 'request' && isWp(expression.object, scope) ? path('request') : undefined;
    case 'index':
      return subjectOfIndex(expression.base, expression.index, scope);
    case 'methodCall':
      if (expression.name === 'get' && /query['"\]\s]*$/.test(scope.file.textOf(expression.object))) {
        return namedVar(expression.args[0]?.value, scope);
      }
      return subjectOfCall(expression, scope);
    case 'call':
    case 'staticCall':
      return subjectOfCall(expression, scope);
    default:
      return undefined;
  }
}

/** `$wp->query_vars` and its like. */
export function isQueryVars(expression: Expression | undefined, scope: Scope): boolean {
  if (expression?.kind === 'variable') return assignedTo(expression, scope).some((value) => isQueryVars(value, scope));
  if (expression?.kind !== 'property') return false;
  return (
    expression.name === 'query_vars' ||
    (expression.name === 'query' && /query$/.test(scope.file.textOf(expression.object)))
  );
}

export function namedVar(name: Expression | undefined, scope: Scope): VarSubject | undefined {
  const text = name && textOf(valueOf(name, scope));
  return text ? { kind: 'var', name: text } : undefined;
}

/** What a helper ends by returning, with the scope that it stands in. */
export function returnedBy(call: Expression, scope: Scope): { value: Expression; scope: Scope } | undefined {
  if (call.kind !== 'call' && call.kind !== 'methodCall' && call.kind !== 'staticCall') return undefined;
  const called = call.args.length === 0 ? calledScope(call, scope) : undefined;
  const last = called?.body.at(-1);
  return called && last?.kind === 'return' && last.value ? { value: last.value, scope: called } : undefined;
}

function subjectOfIndex(base: Expression, index: Expression | undefined, scope: Scope): Subject | undefined {
  if (isQueryVars(base, scope)) return namedVar(index, scope);
  if (index?.kind !== 'string') return undefined;
  if (base.kind === 'variable' && base.name === '_SERVER')
    return index.value === 'REQUEST_URI' ? path('uri') : undefined;
  return index.value === 'path' ? subjectOf(base, scope) : undefined;
}

function subjectOfCall(expression: Expression, scope: Scope): Subject | undefined {
  const { name = '', args = [] } = functionCall(expression) ?? {};
  if (name === 'get_query_var') return namedVar(args[0], scope);
  if (name.endsWith('parse_url') && args[1] && !scope.file.textOf(args[1]).endsWith('PHP_URL_PATH')) return undefined;
  const steps = stepsOf(name, args[1]);
  if (!steps) {
    const returned = returnedBy(expression, scope);
    return returned && subjectOf(returned.value, returned.scope);
  }
  const subject = subjectOf(args[0], scope);
  return subject?.kind === 'path' ? { ...subject, steps: [...subject.steps, ...steps] } : subject;
}

function stepsOf(name: string, second: Expression | undefined): readonly PathStep[] | undefined {
  const byCharacter = STEPS_BY_CHARACTER.get(name);
  if (!byCharacter) return KEEPS_ITS_ARGUMENT.test(name) ? [] : STEPS_OF_FUNCTION.get(name);
  const [character, ...steps] = byCharacter;
  return second?.kind === 'string' && second.value.includes(character) ? steps : [];
}

function firstSubject(expressions: readonly Expression[], scope: Scope): Subject | undefined {
  for (const expression of expressions) {
    const subject = subjectOf(expression, scope);
    if (subject) return subject;
  }
  return undefined;
}

/** The global, or the first parameter, in which `wp` and `parse_request` pass it. */
function isWp(object: Expression, scope: Scope): boolean {
  if (object.kind === 'variable')
    return object.name === 'wp' || object.name === scope.function?.node.parameters[0]?.name;
  return /^\$GLOBALS\W+wp\W+$/.test(scope.file.textOf(object));
}

function path(source: PathSubject['source']): PathSubject {
  return { kind: 'path', source, steps: [] };
}
