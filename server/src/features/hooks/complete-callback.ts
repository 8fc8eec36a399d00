import { type CompletionItem, CompletionItemKind, InsertTextFormat, type TextEdit } from 'vscode-languageserver-types';
import { isCall, type Node, type PhpFile } from '../../php';
import { namespaceAt } from '../../project/callbacks/uses';
import { type Hook, hookNamed } from '../../project/hooks/firings';
import type { Project } from '../../project/project';
import { DEFAULT_PRIORITY } from '../../registry/hooks/api';
import { prefixOf } from '../../registry/hooks/names';
import { isKnown } from '../../registry/known-names';
import type { Cursor } from '../feature';

const BEFORE_CALLBACK = /\badd_(?:action|filter)\s*\(\s*(['"])([^'"$\\]+)\1\s*,\s*(\w*)$/;
const LOOKED_BACK = 300;
const VERBS = { action: 'on', filter: 'filter' } as const;

/** Where the callback goes: a closure, and a new function or method, each with the hook's parameters and their count. */
export function completeNewCallback({ project, file, position }: Cursor): CompletionItem[] {
  const php = file.kind === 'php' ? project.code.file(file.uri) : undefined;
  if (!php) return [];
  const offset = php.offsetAt(position);
  const found = BEFORE_CALLBACK.exec(php.text.slice(Math.max(0, offset - LOOKED_BACK), offset));
  if (!found || !/^[ \t]*(?:\)|\r|\n|$)/.test(php.text.slice(offset, offset + LOOKED_BACK))) return [];
  const [whole, , name = '', typed = ''] = found;
  // In a comment or a string there is no call.
  const path = php.pathAt(offset - whole.length + 1);
  const call = path.findLast(isCall);
  const hook =
    call?.kind === 'call' && call.callee.end > offset - whole.length ? hookNamed(project, name, file.uri) : undefined;
  if (!hook) return [];
  const { range } = php.locationOf({ start: offset - typed.length, end: offset });
  const { length } = hook.parameters;
  const item = (label: string, snippet: string, count: number): CompletionItem => ({
    label,
    kind: CompletionItemKind.Snippet,
    detail: `Callback for ${name}`,
    sortText: `!${9 - Math.min(9, count)}`,
    insertTextFormat: InsertTextFormat.Snippet,
    textEdit: { range, newText: count > 1 ? `${snippet}, \${1:${DEFAULT_PRIORITY}}, ${count}` : snippet },
  });
  const closures = [...new Set([length, Math.min(1, length)])].map((count) => {
    const head = `function ${parametersOf(hook, count)}`;
    const body = [`${inSnippet(head)} {`, '\t$0', ...returnOf(hook).map((line) => `\t${inSnippet(line)}`), '}'];
    return item(head, body.join('\n'), count);
  });
  const words = name.replace(/\W+/g, '_');
  const isInClass = path.some(({ kind }) => kind === 'class');
  const named = isInClass ? newMethod(php, path, words, hook) : newFunction(project, php, offset, words, hook);
  return named
    ? [
        ...closures,
        { ...item(named.label, inSnippet(named.written), length), additionalTextEdits: [named.declaration] },
      ]
    : closures;
}

interface NewCallback {
  readonly label: string;
  /** How the call names it. */
  readonly written: string;
  readonly declaration: TextEdit;
}

/** Declared after the method that holds the call. */
function newMethod(file: PhpFile, path: readonly Node[], words: string, hook: Hook): NewCallback | undefined {
  const type = path.findLast((node) => node.kind === 'class');
  const holder = type?.methods.find((method) => path.includes(method));
  const name = `${VERBS[hook.kind]}_${words}`;
  if (!holder || type!.methods.some((method) => method.name === name)) return undefined;
  const isStatic = holder.modifiers.includes('static');
  const indent = /^\s*/.exec(file.lines.lineText(file.lines.positionAt(holder.start).line))![0];
  const [head, ...rest] = declarationOf(file, name, hook);
  const lines = [`public ${isStatic ? 'static ' : ''}${head}`, ...rest].map((line) => indent + line);
  return {
    label: head!.slice(0, -2),
    written: `array( ${isStatic ? '__CLASS__' : '$this'}, '${name}' )`,
    declaration: insertionAt(file, holder.end, `\n\n${lines.join('\n')}`),
  };
}

/** Declared at the end of the file, if that is PHP of the call's namespace. */
function newFunction(
  { layout, code }: Project,
  file: PhpFile,
  offset: number,
  words: string,
  hook: Hook,
): NewCallback | undefined {
  const namespace = namespaceAt(file, offset);
  const prefix = prefixOf(layout.unitOf(file.uri)?.slug ?? '').replace(/^\d+/, '') || 'my';
  const name = `${namespace ? VERBS[hook.kind] : prefix}_${words}`;
  const fullName = namespace ? `${namespace}\\${name}` : name;
  const rest = file.text.slice(offset);
  const hasRoom =
    rest.includes('\n') && !/\?>|\bnamespace\s/.test(rest) && !/^\s*namespace\b[\w\\\s]*\{/m.test(file.text);
  if (!hasRoom || code.findFunction(fullName) || isKnown('function', fullName)) return undefined;
  const lines = declarationOf(file, name, hook);
  return {
    label: lines[0]!.slice(0, -2),
    written: namespace ? `__NAMESPACE__ . '\\${name}'` : `'${name}'`,
    declaration: insertionAt(file, file.text.length, `\n${lines.join('\n')}\n`),
  };
}

function declarationOf({ text }: PhpFile, name: string, hook: Hook): string[] {
  const step = /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '\t';
  return [
    `function ${name}${parametersOf(hook, hook.parameters.length)} {`,
    ...returnOf(hook).map((line) => step + line),
    '}',
  ];
}

function insertionAt(file: PhpFile, offset: number, newText: string): TextEdit {
  return { range: file.lines.rangeOf(offset, offset), newText };
}

function parametersOf({ parameters }: Hook, count: number): string {
  const names = parameters.slice(0, count).map(({ name }) => (name === 'this' ? 'object' : name));
  const unique = names.map((name, index) => `$${name}${names.indexOf(name) < index ? index + 1 : ''}`);
  return count > 0 ? `( ${unique.join(', ')} )` : '()';
}

function returnOf(hook: Hook): string[] {
  return hook.kind === 'filter' && hook.parameters.length > 0 ? [`return ${parametersOf(hook, 1).slice(2, -2)};`] : [];
}

function inSnippet(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}
