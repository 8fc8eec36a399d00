import type { Call } from '../evaluator/call';
import { classConstant, classNamed, classOfValue, isInstance, loadClass, nameOfClass } from '../evaluator/classes';
import { definedElsewhere } from '../evaluator/constants';
import type { Frame } from '../evaluator/frame';
import { assignTo } from '../evaluator/places';
import { likelyReceiver } from '../evaluator/targets';
import type { PhpClass } from '../symbols/php-class';
import { symbolKey } from '../symbols/summary';
import type { ClassNode } from '../syntax/ast';
import { PhpArray } from '../values/array';
import { toArray, truthOf } from '../values/convert';
import { str, textOf } from '../values/string';
import { bool, FALSE, NULL, TRUE, type Value } from '../values/value';
import { type Natives, onArray, onString, sharing, textArgument, unknownResult } from './natives';

const identities = new WeakMap<object, Value>();

/**
 * Something that this evaluation will come to declare does not exist until then, unless an autoloader can bring it.
 * What the workspace lacks may be in code that cannot be seen.
 */
function exists(
  kind: 'function' | 'class',
  written: string,
  autoloads: boolean,
  { machine, file }: Frame,
): boolean | undefined {
  const name = written.replace(/^\\/, '');
  if (!/^[\w\\\u0080-\uffff]+$/.test(name)) return false;
  const { library, symbols } = machine;
  const modelled = kind === 'function' ? library.functions : library.classes;
  if (machine.declared.has(symbolKey(kind, name)) || library.provides(kind, name)) return true;
  const found = kind === 'function' ? symbols.findFunction(name, file.uri) : symbols.findClass(name, file.uri);
  if (!found) return modelled.has(name.toLowerCase()) || (machine.seesAll ? machine.assume(false) : undefined);
  if (found.file === file) return kind === 'function' && file.statements.includes(found.node);
  if (!machine.loadsFiles) return undefined;
  if (machine.included.has(found.file.uri) || !machine.loads(found.file.uri)) return true;
  return kind === 'class' && autoloads && machine.hasAutoloader;
}

const typeExists = (...forms: ClassNode['form'][]) =>
  onString(({ text }, call) => {
    const found = exists('class', text, truthOf(call.argument(1) ?? TRUE) !== false, call.frame);
    const type = found ? loadClass(text, call.frame) : undefined;
    return bool(typeof type === 'object' ? forms.includes(type.node.form) : found && forms[0] !== 'enum');
  });

function classArgument(call: Call, position = 0): PhpClass | undefined {
  const type = classOfValue(likelyReceiver(call.argument(position) ?? NULL), call.frame);
  return typeof type === 'object' ? type : undefined;
}

/** A question about a class, whose answer no holds only if all of the class is known. */
const classTest = (test: (type: PhpClass, name: string, call: Call) => boolean) => (call: Call) => {
  const type = classArgument(call);
  const name = textArgument(call, 1);
  if (!type || name === undefined) return truthOf(call.argument(0) ?? NULL) === false ? FALSE : bool(undefined);
  return bool(test(type, name, call) || (type.complete ? false : undefined));
};

const namesOf = (list: (type: PhpClass) => readonly string[]) => (call: Call) => {
  const type = classArgument(call);
  return type ? list(type).reduce((array, name) => array.put(name, str(name)), new PhpArray()) : unknownResult(call);
};

function constant(name: string, frame: Frame): Value | undefined {
  const [head = '', member] = name.replace(/^\\/, '').split('::');
  const { machine } = frame;
  if (member === undefined) return machine.constants.get(head) ?? machine.library.constant(head);
  const type = classNamed(head, frame);
  return typeof type === 'object' && type.findConstant(member) ? classConstant(type, member, machine) : undefined;
}

/** A constant that nothing in the workspace defines is taken to be undefined, as `WP_CLI` is on a request. */
function isDefined(name: string, frame: Frame): boolean | undefined {
  const { machine, file } = frame;
  if (constant(name, frame)) return true;
  const uris = machine.symbols.candidates('constant', name, file.uri);
  if (!machine.loadsFiles) return uris.length > 0 && !uris.includes(file.uri) ? undefined : false;
  if (uris.some((uri) => machine.loads(uri))) return false;
  return machine.assume(uris.length === 0 ? false : undefined);
}

function identityOf(call: Call): Value {
  const [object] = call.args;
  if (object?.kind !== 'object' && object?.kind !== 'closure') return unknownResult(call);
  if (!identities.has(object)) identities.set(object, str(`object ${++call.machine.store.now}`));
  return identities.get(object)!;
}

export const SYMBOL_FUNCTIONS: Natives = {
  function_exists: onString(({ text }, { frame }) => bool(exists('function', text, false, frame))),
  class_exists: typeExists('class', 'enum'),
  interface_exists: typeExists('interface'),
  trait_exists: typeExists('trait'),
  enum_exists: typeExists('enum'),
  define: (call) => {
    const { machine } = call;
    const name = textOf(call.argument(0, 'constant_name'));
    if (name !== undefined && !machine.constants.has(name))
      machine.put(machine.constants, name, call.argument(1, 'value') ?? NULL);
    return TRUE;
  },
  defined: onString(({ text }, { frame }) => bool(isDefined(text, frame))),
  constant: onString(({ text }, { frame }) => constant(text, frame) ?? definedElsewhere(text, frame)),
  spl_autoload_register: ({ machine }) => bool((machine.hasAutoloader = true)),
  class_alias: (call) => {
    const [type, alias] = [classArgument(call), textArgument(call, 1)];
    if (type && alias) call.machine.symbols.alias(alias.replace(/^\\/, ''), type);
    return TRUE;
  },
  get_class: (call) => {
    const object = call.args[0] && likelyReceiver(call.args[0]);
    const type = object ? object.kind === 'object' && object.className : call.frame.class;
    return type ? str(nameOfClass(type)) : unknownResult(call);
  },
  get_called_class: (call) => (call.frame.calledClass ? str(call.frame.calledClass.name) : unknownResult(call)),
  get_parent_class: (call) => {
    const type = call.args.length > 0 ? classArgument(call) : call.frame.class;
    return type ? (type.ancestors[0] ? str(type.ancestors[0]) : FALSE) : unknownResult(call);
  },
  method_exists: classTest((type, name) => type.findMethod(name) !== undefined),
  property_exists: classTest(
    (type, name, { args }) =>
      !!type.findField(name, 'property', 'static') || (args[0]?.kind === 'object' && args[0].properties.has(name)),
  ),
  is_a: (call) => {
    const [value = NULL] = call.args;
    const name = textArgument(call, 1)?.replace(/^\\/, '');
    if (value.kind === 'string') return call.args.length > 2 ? classTest((type) => type.isA(name ?? ''))(call) : FALSE;
    return bool(name === undefined ? undefined : isInstance(value, name));
  },
  is_subclass_of: classTest((type, name) => type.isA(name) && type.name.toLowerCase() !== name.toLowerCase()),
  class_implements: namesOf((type) => type.interfaces),
  class_parents: namesOf((type) => type.ancestors),
  class_uses: namesOf((type) => type.node.traits.map(({ resolved }) => resolved)),
  get_class_methods: (call) => {
    const type = classArgument(call);
    return type ? PhpArray.list(type.methodNames().map(str)) : unknownResult(call);
  },
  get_object_vars: onArray((array) => array),
  ...sharing('spl_object_hash spl_object_id', identityOf),
  compact: ({ args, frame }) => {
    const array = new PhpArray();
    for (const name of args.flatMap((arg) => toArray(arg).values())) {
      const value = frame.scope.places.get(textOf(name) ?? '')?.get();
      if (value) array.set(name, value);
    }
    return array;
  },
  extract: onArray((array, call) => {
    const { frame, node } = call;
    const skipsExisting = truthOf(call.argument(1) ?? NULL) !== false;
    for (const { key, value } of array.entries()) {
      const name = textOf(key);
      if (name === undefined || (skipsExisting && frame.scope.places.get(name)?.peek())) continue;
      assignTo({ kind: 'variable', start: node.start, end: node.end, name }, value, frame);
    }
    frame.scope.open ||= array.open;
    return undefined;
  }),
};
