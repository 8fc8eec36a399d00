import { type CompletionItem, CompletionItemKind, type TextEdit } from 'vscode-languageserver-types';
import { accepting } from '../../checks/callbacks/argument-count';
import { type DeclaredFunction, shortName } from '../../php';
import { functionsNear } from '../../project/callbacks/candidates';
import {
  type CallbackUse,
  isNamedElsewhere,
  nameLocationOf,
  namespaceAt,
  type Spelling,
} from '../../project/callbacks/uses';
import { hookNamed } from '../../project/hooks/firings';
import type { Project } from '../../project/project';
import type { Callback } from '../../registry/registry';
import type { Cursor } from '../feature';
import { callbacksAt } from './at-cursor';
import { signatureOf } from './hover';

/** The names that a callback string can hold. The PHP extension completes nothing inside strings. */
export function completeCallback(cursor: Cursor): CompletionItem[] {
  const written = callbacksAt(cursor);
  if (!written) return [];
  const { project, position } = cursor;
  const { spelling, uses } = written;
  const { file, name, node } = spelling;
  const item = (declared: DeclaredFunction, label: string, range = nameLocationOf(spelling).range): CompletionItem => ({
    label,
    kind: declared.owner ? CompletionItemKind.Method : CompletionItemKind.Function,
    detail: signatureOf(declared),
    textEdit: { range, newText: label },
    additionalTextEdits: countFor(project, uses[0]!, declared),
  });
  if (spelling.isMethod) {
    return methodsFor(project, uses[0]!.callback, spelling).map((method) => item(method, method.node.name));
  }

  const typed = file.text.slice(name.content.start, file.offsetAt(position));
  const functions = functionsNear(project, file.uri, shortName(typed)).flatMap(
    (each) => project.code.findFunction(each, file.uri) ?? [],
  );
  if (node.kind === 'binary') {
    const namespace = namespaceAt(file, name.start);
    return functions
      .filter((each) => each.node.namespace === namespace)
      .map((each) => item(each, shortName(each.label)));
  }
  const whole = file.locationOf(name.content).range;
  return functions.map((each) =>
    item(each, name.form === 'double' ? each.label.replaceAll('\\', '\\\\') : each.label, whole),
  );
}

/** Has a hook pass as many arguments as the function takes. */
function countFor(project: Project, use: CallbackUse, { node }: DeclaredFunction): TextEdit[] | undefined {
  if (use.kind !== 'hook' || isNamedElsewhere(use.callback) || node.parameters.length < 2) return undefined;
  const { hook, acceptedArguments = Infinity, location } = use.listener;
  const count = Math.min(node.parameters.length, hookNamed(project, hook)?.parameters.length ?? Infinity);
  const [fix] = count > acceptedArguments ? accepting(project, location!, count) : [];
  return fix?.edits.map(({ location: { range }, newText }) => ({ range, newText }));
}

/** Those that WordPress can call from outside. */
function methodsFor(
  { code }: Project,
  { className, label }: Callback,
  { file, namesClass }: Spelling,
): DeclaredFunction[] {
  const type = code.findClass(className ?? label.split('::')[0]!, file.uri);
  return (type?.methodNames() ?? [])
    .map((name) => type!.findMethod(name)!)
    .filter(
      ({ node: { name, modifiers } }) =>
        !name.startsWith('__') && !modifiers.includes('private') && !modifiers.includes('protected'),
    )
    .filter(({ node }) => !namesClass || node.modifiers.includes('static'));
}
