import { detached } from '../../base/detached';
import {
  alternativesOf,
  type Call,
  type Codebase,
  type Expression,
  knownPartOf,
  sourcedOf,
  type Value,
} from '../../php';
import { locate } from '../../text/sourced-text';
import { DEFAULT_PRIORITY } from './api';
import { type Callable, callableNamed, callableOf, methodOf, nameWrittenAt, UNKNOWN_CALLABLE } from './callable';
import { argumentOf, type HookCall, isSettledInPlace } from './calls';
import { type Hooking, numbersOf, outside } from './hooking';

/** What a call that adds or removes a listener is given, going by the code around it. A loop gives several. */
export function hookingsOf(code: Codebase, call: HookCall): Hooking[] {
  const hookings = asWritten(code, call);
  // Any other method of that name may count the callback's parameters itself.
  return call.isWrapper && !takesComponent(call)
    ? hookings.map((each) => ({ ...each, acceptedArguments: undefined }))
    : hookings;
}

function asWritten(code: Codebase, call: HookCall): Hooking[] {
  const { file, node, name, shape } = call;
  const location = file.locationOf(node);
  const position = takesComponent(call) ? 3 : 2;
  const callable = plainCallable(call);
  const priority = plainNumber(argumentOf(call, position, 'priority'), DEFAULT_PRIORITY);
  const acceptedArguments = plainNumber(argumentOf(call, position + 1, 'accepted_args'), 1);
  const plain = { hook: shape, callable: callable ?? UNKNOWN_CALLABLE, priority, acceptedArguments, location };
  if (node.args.some(({ spread }) => spread)) return [{ ...plain, priority: undefined, acceptedArguments: undefined }];
  const isNameOpen = name.kind !== 'string' && isSettledInPlace(name);
  if (!isNameOpen && callable && priority !== undefined && acceptedArguments !== undefined) return [plain];
  const evaluated = code.callsAt(file, call).flatMap((made) => {
    const named = made.argument(0, 'hook_name');
    const text = isNameOpen ? sourcedOf(named) : undefined;
    return (isNameOpen ? namesIn(named, shape) : [shape]).map((hook) => ({
      hook,
      callable: callable ?? evaluatedCallable(call, made),
      ...numbersOf(made, position),
      location,
      hookAt: text && outside(location, locate(text)),
      nameAt: callable ? undefined : outside(location, nameWrittenAt(made.argument(position - 1, 'callback'))),
    }));
  });
  return evaluated.length > 0 ? evaluated : [plain];
}

/** Each name or pattern that a call may be given. */
export function hooksNamedBy(code: Codebase, { file, name, shape }: HookCall): string[] {
  return name.kind === 'string' || !isSettledInPlace(name) ? [shape] : namesIn(code.evaluate(file, name), shape);
}

/** The arguments that hold the callback, or with a loader class, the name of its method. */
export function callbackArgumentOf(call: HookCall): Expression | undefined {
  return argumentOf(call, takesComponent(call) ? 2 : 1, 'callback');
}

function namesIn(value: Value | undefined, shape: string): string[] {
  const names = (value ? alternativesOf(value) : []).map((each) => knownPartOf(each)?.replaceAll('…', '*') || shape);
  return names.length > 0 ? detached([...new Set(names)]) : [shape];
}

/** A loader class takes the object and the name of its method apart: `$loader->add_action( 'init', $admin, 'run' )`. */
function takesComponent({ isWrapper, node }: HookCall): boolean {
  return isWrapper && node.args[2]?.value.kind === 'string';
}

function evaluatedCallable(call: HookCall, made: Call): Callable {
  const [callback, method] = [made.argument(1, 'callback'), made.argument(2)];
  return callback && takesComponent(call) && method?.kind === 'string'
    ? methodOf(callback, method.text)
    : callableOf(callback);
}

function plainNumber(written: Expression | undefined, otherwise: number): number | undefined {
  return !written ? otherwise : written.kind === 'number' ? Math.trunc(written.value) : undefined;
}

/** The forms that need no evaluation, which are nearly all. */
function plainCallable(call: HookCall): Callable | undefined {
  const written = argumentOf(call, 1, 'callback');
  if (!written) return UNKNOWN_CALLABLE;
  if (takesComponent(call)) return plainMethod(call, written, call.node.args[2]!.value);
  if (written.kind === 'closure')
    return { form: 'closure', name: '{closure}', declaration: call.file.locationOf(written.function.nameSpan) };
  if (written.kind === 'string') return ownMethod(call, written.value) ?? callableNamed(written.value);
  if (written.kind !== 'array' || written.items.length !== 2) return undefined;
  return plainMethod(call, written.items[0]!.value, written.items[1]!.value);
}

/** `$this->add_action( 'init', 'run' )` means a method where the class has one of that name. */
function ownMethod({ isWrapper, path }: HookCall, name: string): Callable | undefined {
  const type = isWrapper ? path.findLast((node) => node.kind === 'class') : undefined;
  return type?.methods.some((each) => each.name === name) ? { form: 'method', name, className: type.name } : undefined;
}

function plainMethod({ path }: HookCall, owner: Expression, method: Expression): Callable | undefined {
  if (method.kind !== 'string') return undefined;
  const name = method.value;
  const own = path.findLast((node) => node.kind === 'class')?.name;
  if (owner.kind === 'string') return callableNamed(`${owner.value}::${name}`);
  if (owner.kind === 'variable' && owner.name === 'this')
    return own ? { form: 'method', name, className: own } : { form: 'unknown', name };
  const named =
    owner.kind === 'classConstant' && owner.name === 'class' && owner.class.kind === 'name'
      ? owner.class.resolved
      : undefined;
  const isOwn =
    /^(?:self|static)$/i.test(named ?? '') ||
    (owner.kind === 'constant' && /(?:^|\\)__CLASS__$/i.test(owner.name.resolved));
  const className = isOwn ? own : named;
  return className && className.toLowerCase() !== 'parent' ? { form: 'static', name, className } : undefined;
}
