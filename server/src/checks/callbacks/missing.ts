import { shortName } from '../../php';
import { functionsNear } from '../../project/callbacks/candidates';
import {
  type CallbackUse,
  callbacksNamedIn,
  isNamedElsewhere,
  nameLocationOf,
  namespaceAt,
  type Spelling,
  spellingOfCallback,
} from '../../project/callbacks/uses';
import type { Project } from '../../project/project';
import { shownName } from '../../registry/hooks/names';
import { isKnown } from '../../registry/known-names';
import type { Callback } from '../../registry/registry';
import { nearest } from '../../text/nearest';
import type { Fix } from '../check';
import { fixOf, replacement } from '../fixing/edit';
import { isOverridden, visibilityEdit } from '../fixing/signatures';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { missingCalls } from './missing-calls';
import { isForAnEdition, mayBeSupplied, mayHaveMethod } from './unseen';

export const missing = phpCheck(
  {
    id: 'callback/missing',
    severity: 'error',
    summary: 'A callback that does not exist or cannot be called.',
    slow: true,
  },
  (project, uri) => [
    ...callbacksNamedIn(project, uri).flatMap((use) => faultOf(project, use) ?? []),
    ...missingCalls(project, uri),
  ],
);

function faultOf(project: Project, use: CallbackUse): Fault | undefined {
  const { callback } = use;
  const isMethod = callback.declaration !== undefined && callback.label.includes('::');
  if ((!callback.missing && !isMethod) || (use.kind === 'route' && use.handler.indirect)) return undefined;
  // A name from a table may be tested on its way to the call.
  if (isNamedElsewhere(callback) && !use.certain) return undefined;
  const spelling = spellingOfCallback(project, callback);
  if (!spelling || (use.kind === 'hook' && !use.certain && callback.missing && waitsForOtherCode(spelling)))
    return undefined;
  const effect = effectOf(use);
  if (!callback.missing) return uncallable(project, callback, spelling, effect);
  const { what, name } = callback.missing;
  // Code that runs only under some condition is often there for another plugin, which then has the class.
  if (what === 'class' && !use.certain) return undefined;
  return what === 'method'
    ? absentMethod(project, name, spelling, effect)
    : absent(project, what, name, spelling, effect);
}

/** As under `if ( defined( 'ACME_PRO' ) )`: what defines that may declare the callback too. */
function waitsForOtherCode({ file, node }: Spelling): boolean {
  const isPresence = /(?<!!\s*)\b(?:defined|(?:class|function)_exists)\s*\(/;
  return file
    .pathAt(node.start)
    .some(
      (each) =>
        each.kind === 'if' && isPresence.test(file.textOf(each.test)) && node.start < (each.then.at(-1)?.end ?? 0),
    );
}

function effectOf(use: CallbackUse): string {
  if (use.kind === 'shortcode') return 'WordPress leaves the shortcode in the content as it is';
  if (use.kind === 'rest')
    return use.role === 'handler'
      ? 'the REST route answers with a 500'
      : 'PHP 8 stops with a fatal error when the REST route is requested';
  return use.kind === 'hook'
    ? `PHP 8 stops with a fatal error when ${shownName(use.listener.hook)} fires`
    : 'the route cannot call it';
}

function absent(
  project: Project,
  what: 'function' | 'class',
  name: string,
  spelling: Spelling,
  effect: string,
): Fault | undefined {
  if (name === '' || isKnown(what, name) || (what === 'class' && !spelling.namesClass)) return undefined;
  const { file, node } = spelling;
  const find = (candidate: string) =>
    what === 'class' ? project.code.findClass(candidate) : project.code.findFunction(candidate);
  if (find(name)) return undefined;

  const written = what === 'class' && node.kind === 'array' ? node.items[0]!.value : node;
  const location = file.locationOf(written.kind === 'string' ? written.content : written);
  const namespace = namespaceAt(file, written.start);
  if (namespace && find(`${namespace}\\${name}`)) {
    const opening = written.kind === 'string' ? /^(['"])\\*/.exec(file.textOf(written)) : null;
    const span = opening && { start: written.start, end: written.start + opening[0].length };
    return {
      location,
      message: `A name in a string is not looked up in the current namespace, so ${effect}. The ${what} is ${namespace}\\${name}.`,
      fixes: span ? fixOf('Add the namespace', replacement(file, span, `__NAMESPACE__ . ${opening[1]}\\\\`)) : [],
    };
  }
  const meant =
    what === 'function' ? nearest(name, functionsNear(project, file.uri, shortName(name).slice(0, 3))) : undefined;
  if (mayBeSupplied(project, file, name, meant !== undefined)) return undefined;
  return {
    location,
    severity: meant === undefined && isForAnEdition(project, file, written) ? 'hint' : undefined,
    ...withSuggestion(`There is no ${what} ${name}, so ${effect}.`, meant && shortName(meant), spelling),
  };
}

function absentMethod(project: Project, name: string, spelling: Spelling, effect: string): Fault | undefined {
  const [className = '', method = ''] = name.split('::');
  const type = project.code.findClass(className, spelling.file.uri);
  if (!type || mayHaveMethod(project, type, method, spelling.file)) return undefined;
  const message = `${type.name} has no method ${method}(), so ${effect}.`;
  return {
    location: nameLocationOf(spelling),
    ...withSuggestion(message, nearest(method, type.methodNames()), spelling),
  };
}

function withSuggestion(message: string, meant: string | undefined, spelling: Spelling): Omit<Fault, 'location'> {
  if (meant === undefined) return { message: `${message} Declare it, or correct the name.` };
  const fix: Fix = { title: `Change to ${meant}`, edits: [{ location: nameLocationOf(spelling), newText: meant }] };
  return { message: `${message} Did you mean ${meant}?`, fixes: [fix] };
}

/** WordPress calls it from outside the class, and with no object unless it is given one. */
function uncallable(
  { code }: Project,
  { declaration, className }: Callback,
  spelling: Spelling,
  effect: string,
): Fault | undefined {
  const declared = code.functionOf(declaration);
  const type = (className && code.findClass(className, spelling.file.uri)) || declared?.owner;
  if (!declared || !type?.complete || type.findMethod('__call') || type.findMethod('__callStatic')) return undefined;
  const { node, file, label } = declared;
  const location = nameLocationOf(spelling);
  const hidden = node.modifiers.find((modifier) => modifier === 'private' || modifier === 'protected');
  if (hidden && type.instantiable) {
    const fixes = isOverridden(code, declared)
      ? []
      : fixOf(`Make ${node.name}() public`, visibilityEdit(file, node, 'public'));
    return { location, message: `${label}() is ${hidden}, so ${effect}. Make it public.`, fixes };
  }
  if (!spelling.namesClass || node.modifiers.includes('static')) return undefined;
  return {
    location,
    message: `${label}() is not static and no object is given, so ${effect}. Pass an object, or make it static.`,
  };
}
