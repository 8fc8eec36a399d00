// A file's whole tree as lines of one notation, from each of the two parsers.
// What the forgiving parser leaves out on purpose is left out of both: imports, labels, attributes, `declare`'s
// directives, `?->` against `->`, and which `include` it is. Names are compared as they are written.
import { PhpFile, shortName } from '../../../server/src/php';
import { parseStrictly } from '../../../server/src/php/strict/tree';

const form = (...parts) =>
  `(${parts.map((part) => (Array.isArray(part) ? `[${part.join(' ')}]` : (part ?? '_'))).join(' ')})`;
const block = (statements) => `{\n${statements.join('\n')}\n}`;
/** php-parser leaves some escapes undecoded, so a string that has any is not compared by value. */
const text = (value, source) => (/\\/.test(source) ? 'escaped' : JSON.stringify(value.replace(/\r\n/g, '\n')));
const CASTS = { integer: 'int', boolean: 'bool', double: 'float', real: 'float', binary: 'string' };

export function ownOutline(source) {
  const file = new PhpFile('file:///a.php', source);
  const of = (node) => (node === undefined || typeof node === 'string' ? node : (FORMS[node.kind] ?? written)(node));
  const all = (nodes) => nodes.map(of);
  const flat = (statements) => statements.flatMap((each) => (each.kind === 'block' ? flat(each.body) : each));
  const body = (statements) => block(all(flat(statements)));
  const written = (node) => file.textOf(node);
  const args = (node) => (node.reference ? ['...'] : all(node.args));
  const bindings = ({ kind, bindings }) =>
    form(
      kind,
      bindings.map(({ name, value }) => form(shortName(name), of(value))),
    );
  const FORMS = {
    string: (node) =>
      node.form === 'html'
        ? 'html'
        : node.form.endsWith('doc')
          ? form('template', [])
          : text(node.value, written(node)),
    template: ({ parts }) => form('template', all(parts.filter(({ kind }) => kind !== 'string'))),
    number: ({ value }) => String(value),
    constant: (node) => written(node).toLowerCase(),
    name: (node) => written(node).toLowerCase(),
    missing: () => '_',
    variable: ({ name }) => `$${of(name)}`,
    array: ({ items }) => form('array', all(items)),
    item: ({ key, value, byReference, spread }) => form(of(key), of(value), byReference, spread),
    argument: ({ name, value, spread }) => (name ? form(name, of(value)) : spread ? form('...', of(value)) : of(value)),
    index: ({ base, index }) => form('[]', of(base), of(index)),
    property: ({ object, name }) => form('->', of(object), of(name)),
    staticProperty: (node) => form('::', of(node.class), `$${of(node.name)}`),
    classConstant: (node) => form('::', of(node.class), of(node.name)),
    call: (node) => form('call', of(node.callee), args(node)),
    methodCall: (node) => form('call', FORMS.property(node), args(node)),
    staticCall: (node) => form('call', FORMS.classConstant(node), args(node)),
    new: (node) => form('new', of(node.class), args(node)),
    assign: ({ operator, target, value }) => form(operator, of(target), of(value)),
    binary: ({ operator, left, right }) => form(operator.replace('<>', '!='), of(left), of(right)),
    instanceof: (node) => form('instanceof', of(node.value), of(node.class)),
    unary: ({ operator, operand }) => form(operator, of(operand)),
    update: ({ operator, prefix, target }) => form(operator, prefix, of(target)),
    ternary: ({ test, then, otherwise }) => form('?', of(test), of(then), of(otherwise)),
    closure: (node) => of(node.function),
    isset: ({ values }) => form('isset', all(values)),
    include: ({ once, path }) => form('include', once, of(path)),
    exit: ({ value }) => form('exit', of(value)),
    yield: ({ from, key, value }) => form('yield', from, of(key), of(value)),
    match: ({ subject, arms }) =>
      form(
        'match',
        of(subject),
        arms.map(({ tests, value }) => form(tests && all(tests), of(value))),
      ),
    expression: ({ expression }) => of(expression),
    echo: ({ values }) => form('echo', all(values)),
    return: ({ value }) => form('return', of(value)),
    if: ({ test, then, otherwise }) => form('if', of(test), body(then), body(otherwise)),
    foreach: (node) =>
      form('foreach', of(node.subject), of(node.key), of(node.value), node.byReference, body(node.body)),
    loop: (node) => form('loop', all(node.init), of(node.test), all(node.step), node.bodyFirst, body(node.body)),
    switch: ({ subject, cases }) =>
      form(
        'switch',
        of(subject),
        cases.map((each) => form(of(each.test), body(each.body))),
      ),
    try: (node) => form('try', body(node.body), all(node.catches), body(node.finally)),
    catch: (node) => form(all(node.types), node.variable, body(node.body)),
    break: ({ levels }) => form('break', levels),
    continue: ({ levels }) => form('continue', levels),
    global: bindings,
    static: bindings,
    const: bindings,
    unset: ({ targets }) => form('unset', all(targets)),
    goto: () => 'goto',
    parameter: (node) => form(node.name, node.type !== undefined, of(node.default), node.byReference, node.variadic),
    function: (node) =>
      form(
        'function',
        shortName(node.name),
        all(node.parameters),
        node.uses.map(({ name }) => name),
        node.returnType !== undefined,
        node.modifiers.includes('static'),
        body(node.body),
      ),
    class: (node) =>
      form(
        node.form,
        shortName(node.name),
        of(node.parent),
        all(node.interfaces),
        all(node.traits),
        node.fields.map(({ name, role, value }) => form(name, role, of(value))),
        block(all(node.methods)),
      ),
  };
  return { lines: body(file.statements).split('\n'), recoveries: file.recoveries.length };
}

/** Undefined for a file that php-parser refuses. */
export function referenceOutline(source) {
  const { program, errors } = parseStrictly(source, '8.5');
  if (errors.length > 0) return undefined;
  const of = (node) => (!node ? undefined : typeof node === 'string' ? node : FORMS[node.kind](node));
  const all = (nodes) => (nodes ?? []).map(of);
  const flat = (node) => {
    if (Array.isArray(node)) return node.flatMap(flat);
    if (!node || ['noop', 'usegroup', 'label', 'halt'].includes(node.kind)) return [];
    return ['block', 'namespace', 'declare', 'program'].includes(node.kind) ? flat(node.children) : [node];
  };
  const body = (node) => block(all(flat(node)));
  const lower = ({ raw, name }) => (raw ?? name).toLowerCase();
  const prefix = (operator, field) => (node) => form(operator, of(node[field]));
  const lookup =
    (operator) =>
    ({ what, offset }) =>
      form(operator, of(what), of(offset));
  const array = ({ items }) =>
    form(
      'array',
      items.map((item) => (item.kind === 'entry' ? of(item) : form(undefined, of(item), false, false))),
    );
  const loop = (init, test, step, bodyFirst, node) =>
    form('loop', all(init), of(test), all(step), bodyFirst, body(node.body));
  const jump = ({ kind, level }) => form(kind, of(level) ?? 1);
  const named = (name, value) => form(of(name).replace(/^\$/, ''), of(value));
  const declaration = (node) =>
    form(
      'function',
      of(node.name) ?? '{closure}',
      all(node.arguments),
      (node.uses ?? []).map(({ name }) => name),
      Boolean(node.type),
      Boolean(node.isStatic),
      node.kind === 'arrowfunc' ? block([form('return', of(node.body))]) : body(node.body),
    );
  const fieldsOf = (member) => {
    if (member.kind === 'enumcase') return [form(of(member.name), 'case', of(member.value))];
    const role = member.constants ? 'constant' : member.isStatic ? 'static' : 'property';
    return (member.constants ?? member.properties ?? []).map(({ name, value }) => form(of(name), role, of(value)));
  };
  const type = (node) => {
    const [parent, interfaces] =
      node.kind === 'interface' ? [undefined, node.extends] : [node.extends, node.implements];
    const traits = node.body.flatMap(({ traits = [] }) => traits);
    const methods = node.body.filter(({ kind }) => kind === 'method');
    return form(
      node.kind,
      of(node.name) ?? 'class@anonymous',
      of(parent),
      all(interfaces),
      all(traits),
      node.body.flatMap(fieldsOf),
      block(all(methods)),
    );
  };
  const FORMS = {
    string: ({ value, raw }) => text(value, raw),
    nowdoc: () => form('template', []),
    encapsed: ({ type, value }) => {
      const parts = value.filter(({ expression }) => expression.kind !== 'string');
      if (type === 'offset') return of(value[0]);
      return type === 'shell' ? '_' : form('template', all(parts));
    },
    encapsedpart: ({ expression }) => of(expression),
    inline: () => form('echo', ['html']),
    number: ({ value }) => String(/^0\d+$/.test(value) ? parseInt(value, 8) : Number(value.replaceAll('_', ''))),
    name: lower,
    boolean: lower,
    nullkeyword: lower,
    magic: lower,
    selfreference: lower,
    parentreference: lower,
    staticreference: lower,
    identifier: ({ name }) => name,
    literal: ({ value }) => of(value),
    noop: () => '_',
    variable: ({ name }) => `$${of(name)}`,
    array,
    list: array,
    entry: ({ key, value, byRef, unpack }) => form(of(key), of(value), Boolean(byRef || value.byref), Boolean(unpack)),
    namedargument: ({ name, value }) => form(name, of(value)),
    variadic: prefix('...', 'what'),
    variadicplaceholder: () => '...',
    // In "$a[key]" the key has no quotes.
    offsetlookup: ({ what, offset }) =>
      form('[]', of(what), offset?.kind === 'identifier' ? text(offset.name, '') : of(offset)),
    propertylookup: lookup('->'),
    nullsafepropertylookup: lookup('->'),
    staticlookup: lookup('::'),
    call: (node) => form('call', of(node.what), all(node.arguments)),
    eval: ({ source }) => form('call', 'eval', [of(source)]),
    new: (node) => form('new', of(node.what), all(node.arguments)),
    assign: ({ operator, left, right }) => form(operator, of(left), of(right)),
    assignref: ({ left, right }) => form('=&', of(left), of(right)),
    // php-parser binds a cast tighter than `**`. PHP does not: `(int) 2 ** -1` is 0.
    bin: ({ kind, type, left, right }) =>
      type === '**' && left.kind === 'cast' && !left.parenthesizedExpression
        ? of({ ...left, expr: { kind, type, left: left.expr, right } })
        : form(type, of(left), of(right)),
    unary: ({ type, what }) => form(type, of(what)),
    cast: ({ type, expr }) => form(`(${CASTS[type] ?? type})`, of(expr)),
    silent: prefix('@', 'expr'),
    clone: prefix('clone', 'what'),
    print: prefix('print', 'expression'),
    empty: prefix('empty', 'expression'),
    throw: prefix('throw', 'what'),
    pre: ({ type, what }) => form(type + type, true, of(what)),
    post: ({ type, what }) => form(type + type, false, of(what)),
    retif: ({ test, trueExpr, falseExpr }) => form('?', of(test), of(trueExpr), of(falseExpr)),
    isset: ({ variables }) => form('isset', all(variables)),
    include: ({ once, target }) => form('include', once, of(target)),
    exit: prefix('exit', 'expression'),
    yield: ({ key, value }) => form('yield', false, of(key), of(value)),
    yieldfrom: ({ value }) => form('yield', true, undefined, of(value)),
    match: ({ cond, arms }) =>
      form(
        'match',
        of(cond),
        arms.map((arm) => form(arm.conds ? all(arm.conds) : undefined, of(arm.body))),
      ),
    expressionstatement: ({ expression }) => of(expression),
    echo: ({ expressions }) => form('echo', all(expressions)),
    return: prefix('return', 'expr'),
    if: (node) => form('if', of(node.test), body(node.body), body(node.alternate)),
    foreach: (node) =>
      form('foreach', of(node.source), of(node.key), of(node.value), Boolean(node.value.byref), body(node.body)),
    for: (node) => loop(node.init, node.test.at(-1), node.increment, false, node),
    while: (node) => loop([], node.test, [], false, node),
    do: (node) => loop([], node.test, [], true, node),
    switch: (node) =>
      form(
        'switch',
        of(node.test),
        flat(node.body).map((each) => form(of(each.test), body(each.body))),
      ),
    try: (node) => form('try', body(node.body), all(node.catches), body(node.always)),
    catch: (node) => form(all(node.what), node.variable?.name, body(node.body)),
    break: jump,
    continue: jump,
    global: ({ items }) =>
      form(
        'global',
        items.map((item) => named(item)),
      ),
    static: ({ variables }) =>
      form(
        'static',
        variables.map((each) => named(each.variable ?? each, each.defaultValue)),
      ),
    constantstatement: ({ constants }) =>
      form(
        'const',
        constants.map(({ name, value }) => named(name, value)),
      ),
    unset: ({ variables }) => form('unset', all(variables)),
    goto: () => 'goto',
    parameter: (node) => form(of(node.name), Boolean(node.type), of(node.value), node.byref, node.variadic),
    function: declaration,
    method: declaration,
    closure: declaration,
    arrowfunc: declaration,
    class: type,
    interface: type,
    trait: type,
    enum: type,
  };
  return body(program).split('\n');
}
