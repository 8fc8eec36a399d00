import { alternativesOf, type Binary, type Expression, textOf, truthOf, type Value } from '../../php';
import { quoteRegex } from '../../routers/fast-table';
import type { RequestTest } from '../../routers/request-test';
import { assignedTo, functionCall, type Scope, valueOf } from './scope';
import { isQueryVars, namedVar, returnedBy, type Subject, subjectOf } from './subject';

/** The request passes all the tests of one of these lists. */
export type Condition = readonly (readonly RequestTest[])[];

/** Says nothing of the request. */
export const ALWAYS: Condition = [[]];
const MAX_ALTERNATIVES = 32;

type Shape = (quoted: string) => string;
const WHOLE: Shape = (quoted) => `^${quoted}$`;
const START: Shape = (quoted) => `^${quoted}`;
const SHAPE_OF_FUNCTION = new Map<string, Shape>([
  ['str_starts_with', START],
  ['str_ends_with', (quoted) => `${quoted}$`],
  ...['str_contains', 'strpos', 'stripos', 'strstr', 'stristr'].map((name) => [name, String] as const),
]);

export function both(a: Condition, b: Condition): Condition {
  return a.flatMap((first) => b.map((second) => [...first, ...second])).slice(0, MAX_ALTERNATIVES);
}

export function anyOf(conditions: readonly Condition[]): Condition {
  const all = conditions.flat();
  const telling = all.filter((tests) => tests.length > 0);
  return telling.length > 0 && telling.length === all.length ? telling : [...telling, []];
}

/** What the request must be like for an expression to be true or, when `holds` is false, to be false. */
export function conditionOf(expression: Expression, holds: boolean, scope: Scope): Condition {
  if (expression.kind === 'unary' && ['!', 'empty'].includes(expression.operator)) {
    return conditionOf(expression.operand, !holds, scope);
  }
  if (expression.kind === 'binary' && expression.operator !== '??') return ofBinary(expression, holds, scope);
  if (expression.kind === 'isset') {
    const each = expression.values.map((value) => present(subjectOf(value, scope), false, value, scope));
    return holds ? each.reduce(both, ALWAYS) : ALWAYS;
  }
  const subject = subjectOf(expression, scope);
  if (subject) return holds ? present(subject, true, expression, scope) : ALWAYS;
  const [assigned, ...earlier] = expression.kind === 'assign' ? [expression.value] : assignedTo(expression, scope);
  if (assigned) return earlier.length > 0 ? ALWAYS : conditionOf(assigned, holds, scope);
  return ofCall(expression, holds, scope);
}

/** That `tested` equals `other`, as in a `case`. */
export function equality(tested: Expression, other: Expression, scope: Scope): Condition {
  const subject = subjectOf(tested, scope);
  return subject ? equalTo(subject, valueOf(other, scope), other, scope) : ALWAYS;
}

function ofBinary({ left, operator, right }: Binary, holds: boolean, scope: Scope): Condition {
  if (['&&', 'and', '||', 'or'].includes(operator)) {
    const [a, b] = [conditionOf(left, holds, scope), conditionOf(right, holds, scope)];
    return ['&&', 'and'].includes(operator) === holds ? both(a, b) : anyOf([a, b]);
  }
  if (operator === '>' && right.kind === 'number') return holds ? conditionOf(left, true, scope) : ALWAYS;
  if (!['==', '===', '!=', '!==', '<>'].includes(operator)) return ALWAYS;
  const equal = operator.startsWith('=') === holds;
  return both(ofComparison(left, right, equal, scope), ofComparison(right, left, equal, scope));
}

function ofComparison(tested: Expression, other: Expression, equal: boolean, scope: Scope): Condition {
  const subject = subjectOf(tested, scope);
  if (subject) {
    const value = valueOf(other, scope);
    if (equal) return equalTo(subject, value, other, scope);
    return truthOf(value) === false ? present(subject, value.kind === 'string', tested, scope) : ALWAYS;
  }
  if (other.kind !== 'number' && other.kind !== 'constant') return ALWAYS;
  const { name = '', args = [] } = functionCall(tested) ?? {};
  if (/^stri?pos$/.test(name) && other.kind === 'number') {
    return equal && other.value === 0 ? pathLike(args, START, name, scope) : ALWAYS;
  }
  const truth = truthOf(valueOf(other, scope));
  return truth === undefined ? ALWAYS : conditionOf(tested, truth === equal, scope);
}

function ofCall(expression: Expression, holds: boolean, scope: Scope): Condition {
  const { name = '', args = [] } = functionCall(expression) ?? {};
  const [first, second] = args;
  if (!first || !second) {
    const returned = returnedBy(expression, scope);
    return returned ? conditionOf(returned.value, holds, returned.scope) : ALWAYS;
  }
  if (/^str(?:case)?cmp$/.test(name)) {
    return holds ? ALWAYS : both(pathLike(args, WHOLE, name, scope), pathLike([second, first], WHOLE, name, scope));
  }
  if (!holds) return ALWAYS;
  if (name === 'preg_match') return matching(first, second, scope);
  if (name === 'array_key_exists' && isQueryVars(second, scope)) {
    return present(namedVar(first, scope), false, expression, scope);
  }
  const subject = name === 'in_array' ? subjectOf(first, scope) : undefined;
  const list = subject && valueOf(second, scope);
  if (subject && list?.kind === 'array')
    return anyOf(list.values().map((item) => equalTo(subject, item, second, scope)));
  const shape = SHAPE_OF_FUNCTION.get(name);
  return shape ? pathLike(args, shape, name, scope) : ALWAYS;
}

function present(subject: Subject | undefined, filled: boolean, at: Expression, { file }: Scope): Condition {
  return subject?.kind === 'var' ? [[{ ...subject, filled, location: file.locationOf(at) }]] : ALWAYS;
}

function equalTo(subject: Subject, value: Value, at: Expression, scope: Scope): Condition {
  const location = scope.file.locationOf(at);
  return anyOf(
    alternativesOf(value).map((option): Condition => {
      if (truthOf(option) === false) return ALWAYS;
      const text = option.kind === 'int' ? String(option.value) : textOf(option);
      if (text === undefined || option.kind === 'bool') return present(subject, true, at, scope);
      if (subject.kind === 'var') return [[{ ...subject, value: text, filled: true, location }]];
      return [[{ ...subject, regex: WHOLE(quoteRegex(text)), caseless: false, location }]];
    }),
  );
}

function pathLike([tested, other]: readonly Expression[], shape: Shape, name: string, scope: Scope): Condition {
  const subject = subjectOf(tested, scope);
  const text = subject?.kind === 'path' && other ? textOf(valueOf(other, scope)) : undefined;
  if (subject?.kind !== 'path' || !other || !text) return ALWAYS;
  const caseless = /^str(?:i|case)/.test(name);
  return [[{ ...subject, regex: shape(quoteRegex(text)), caseless, location: scope.file.locationOf(other) }]];
}

function matching(pattern: Expression, tested: Expression, scope: Scope): Condition {
  const subject = subjectOf(tested, scope);
  if (subject?.kind !== 'path') return present(subject, true, tested, scope);
  const [, regex, flags = ''] = /^\W(.*)\W([iuDs]*)$/s.exec(textOf(valueOf(pattern, scope)) ?? '') ?? [];
  if (!regex) return ALWAYS;
  return [[{ ...subject, regex, caseless: flags.includes('i'), location: scope.file.locationOf(pattern) }]];
}
