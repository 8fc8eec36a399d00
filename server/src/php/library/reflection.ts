import type { Arguments, Call } from '../evaluator/call';
import { callTarget, construct } from '../evaluator/calls';
import { classConstant, classOfValue, newObject } from '../evaluator/classes';
import { evaluate } from '../evaluator/expressions';
import { Frame, Scope } from '../evaluator/frame';
import { Thrown } from '../evaluator/machine';
import { callableTarget, likelyReceiver } from '../evaluator/targets';
import { DeclaredFunction, PhpClass } from '../symbols/php-class';
import { pathOfUri } from '../symbols/paths';
import type { Parameter } from '../syntax/ast';
import { shortName } from '../syntax/names';
import { PhpArray } from '../values/array';
import { PhpObject } from '../values/object';
import { fromPlain } from '../values/plain';
import { str } from '../values/string';
import { bool, int, NULL, unknown, type Value } from '../values/value';
import { spread } from './callables';
import { type Natives, textArgument } from './natives';

/** As much of reflection as containers use to wire constructors. */

class Reflected {
  constructor(
    readonly parameter: Parameter,
    readonly of: DeclaredFunction,
  ) {}

  get typeName(): string | undefined {
    return this.parameter.type?.names.find((name) => name !== 'null');
  }
}

const SCALAR_TYPE = /^(?:array|bool|callable|false|float|int|iterable|mixed|object|string|true)$/;

function mirror(className: string, state: unknown, name: string, { frame }: Call): Value {
  const object = new PhpObject(className, frame.machine.store.now);
  object.state = state;
  object.define('name', str(name));
  return object;
}

/** Methods of the objects whose `state` is an instance of `kind`. On any other they give unknown. */
function methodsOn<State>(
  kind: abstract new (...args: never[]) => State,
  methods: Readonly<Record<string, (state: State, call: Call) => Value>>,
): Natives {
  const entries = Object.entries(methods).map(([name, method]) => [
    name,
    (call: Call) => {
      const state = call.receiver?.kind === 'object' ? call.receiver.state : undefined;
      return state instanceof kind ? method(state, call) : unknown('reflection');
    },
  ]);
  return Object.fromEntries(entries) as Natives;
}

function classMirror(value: Value, call: Call): Value {
  const type = classOfValue(likelyReceiver(value), call.frame);
  return typeof type === 'object' ? mirror('ReflectionClass', type, type.name, call) : unknown('reflection');
}

function functionMirror(declared: DeclaredFunction | undefined, call: Call): Value {
  return declared ? mirror('ReflectionMethod', declared, declared.node.name, call) : unknown('reflection');
}

function instantiate(type: PhpClass, given: Arguments, call: Call): Value {
  return construct(type, call.frame, (constructor) => callTarget(constructor, given, call));
}

/** The first argument of the call is the object. Only methods are followed. */
function invokeReflected(declared: DeclaredFunction, given: Arguments, call: Call): Value {
  if (declared.node.form !== 'method') return unknown('reflection');
  const receiver = likelyReceiver(call.argument(0) ?? NULL);
  const calledClass = receiver.kind === 'object' ? receiver.class : declared.owner;
  return callTarget({ name: declared.label, function: declared, receiver, calledClass }, given, call);
}

const CLASS_METHODS: Natives = {
  __construct: (call) => classMirror(call.argument(0) ?? NULL, call),
  ...methodsOn(PhpClass, {
    getName: ({ name }) => str(name),
    getShortName: ({ name }) => str(shortName(name)),
    getNamespaceName: ({ node }) => str(node.namespace),
    getFileName: ({ file }) => str(pathOfUri(file.uri)),
    isInstantiable: ({ instantiable }) => bool(instantiable),
    isAbstract: ({ node }) => bool(node.modifiers.includes('abstract')),
    isInterface: ({ node }) => bool(node.form === 'interface'),
    isSubclassOf: (type, call) => bool(type.isA(textArgument(call, 0) ?? '')),
    implementsInterface: (type, call) => bool(type.isA(textArgument(call, 0) ?? '')),
    hasMethod: (type, call) => bool(type.findMethod(textArgument(call, 0) ?? '') !== undefined),
    getMethod: (type, call) => functionMirror(type.findMethod(textArgument(call, 0) ?? ''), call),
    getConstructor: (type, call) =>
      type.findMethod('__construct') ? functionMirror(type.findMethod('__construct'), call) : NULL,
    getConstants: (type, { frame }) =>
      type.fields
        .filter(({ node }) => node.role === 'constant')
        .reduce(
          (array, { node }) => array.put(node.name, classConstant(type, node.name, frame.machine)),
          new PhpArray(),
        ),
    newInstance: (type, call) => instantiate(type, call.given, call),
    newInstanceArgs: (type, call) => instantiate(type, spread(call.argument(0)), call),
    newInstanceWithoutConstructor: (type, { frame }) => newObject(type, frame.machine),
  }),
};

const FUNCTION_METHODS: Natives = {
  __construct: (call) => {
    const callable = call.args.length > 1 ? PhpArray.list(call.args) : (call.argument(0) ?? NULL);
    const { function: declared, magic, missing } = callableTarget(callable, call.frame);
    if (magic || missing?.what === 'method')
      throw new Thrown(new PhpObject('ReflectionException', call.machine.store.now));
    return functionMirror(declared, call);
  },
  ...methodsOn(DeclaredFunction, {
    getName: ({ node }) => str(node.name),
    isPublic: ({ node }) => bool(!node.modifiers.includes('private') && !node.modifiers.includes('protected')),
    getDeclaringClass: ({ owner }, call) => (owner ? mirror('ReflectionClass', owner, owner.name, call) : NULL),
    invoke: (declared, call) => invokeReflected(declared, { ...call.given, values: call.args.slice(1) }, call),
    invokeArgs: (declared, call) => invokeReflected(declared, spread(call.argument(1)), call),
    isStatic: ({ node }) => bool(node.modifiers.includes('static')),
    getNumberOfParameters: ({ node }) => int(node.parameters.length),
    getNumberOfRequiredParameters: ({ node }) =>
      int(node.parameters.filter((each) => !each.default && !each.variadic).length),
    getParameters: (declared, call) =>
      PhpArray.list(
        declared.node.parameters.map((each) =>
          mirror('ReflectionParameter', new Reflected(each, declared), each.name, call),
        ),
      ),
  }),
};

const allowsNull = ({ parameter: { type } }: Reflected) => bool(!type || type.names.includes('null'));

const PARAMETER_METHODS = methodsOn(Reflected, {
  getName: ({ parameter }) => str(parameter.name),
  getDeclaringClass: ({ of: { owner } }, call) => (owner ? mirror('ReflectionClass', owner, owner.name, call) : NULL),
  hasType: ({ typeName }) => bool(typeName !== undefined),
  getType: (state, call) => (state.typeName ? mirror('ReflectionNamedType', state, state.typeName, call) : NULL),
  getClass: ({ typeName }, call) => (typeName && !SCALAR_TYPE.test(typeName) ? classMirror(str(typeName), call) : NULL),
  isOptional: ({ parameter }) => bool(parameter.default !== undefined || parameter.variadic),
  isVariadic: ({ parameter }) => bool(parameter.variadic),
  isDefaultValueAvailable: ({ parameter }) => bool(parameter.default !== undefined),
  allowsNull,
  getDefaultValue: ({ parameter, of }, { frame: { machine } }) => {
    const frame = new Frame(machine, of.file, new Scope(machine.store.now));
    frame.class = frame.calledClass = of.owner;
    return parameter.default ? evaluate(parameter.default, frame) : NULL;
  },
  __toString: ({ parameter, typeName, of }) => {
    const position = of.node.parameters.indexOf(parameter);
    const need = parameter.default ? 'optional' : 'required';
    return str(`Parameter #${position} [ <${need}> ${typeName ? `${typeName} ` : ''}$${parameter.name} ]`);
  },
});

const TYPE_METHODS = methodsOn(Reflected, {
  getName: ({ typeName }) => fromPlain(typeName),
  __toString: ({ typeName }) => fromPlain(typeName),
  isBuiltin: ({ typeName = '' }) => bool(SCALAR_TYPE.test(typeName)),
  allowsNull,
});

export const REFLECTION_CLASSES: Readonly<Record<string, Natives>> = {
  ReflectionClass: CLASS_METHODS,
  ReflectionObject: CLASS_METHODS,
  ReflectionMethod: FUNCTION_METHODS,
  ReflectionFunction: FUNCTION_METHODS,
  ReflectionParameter: PARAMETER_METHODS,
  ReflectionNamedType: TYPE_METHODS,
};
