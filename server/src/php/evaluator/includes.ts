import { folderOf, pathOfUri } from '../symbols/paths';
import type { PhpClass } from '../symbols/php-class';
import type { Block, Expression } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { toArray } from '../values/convert';
import { textOf } from '../values/string';
import { alternativesOf, int, TRUE, unknownFrom, type Value } from '../values/value';
import { perhaps } from './branching';
import { evaluate } from './expressions';
import { Frame, Scope } from './frame';
import { runBody } from './invoke';
import type { Machine } from './machine';

const MAX_INCLUDE_DEPTH = 40;

export function include(node: Extract<Expression, { kind: 'include' }>, frame: Frame): Value {
  const path = evaluate(node.path, frame);
  const paths = alternativesOf(path).flatMap((option) => textOf(option) ?? []);
  for (const option of alternativesOf(path))
    if (option.kind === 'unknown') frame.machine.observer.loseSight?.('file', option);
  let result: Value = unknownFrom([path], 'an included file');
  for (const one of paths) {
    const run = () => void (result = includePath(one, node.once, frame) ?? result);
    if (paths.length === 1) run();
    else perhaps(frame, run);
  }
  return result;
}

function includePath(path: string, once: boolean, frame: Frame): Value | undefined {
  const { machine } = frame;
  const uri = machine.symbols.uriAt(path.startsWith('/') ? path : `${folderOf(pathOfUri(frame.file.uri))}/${path}`);
  if (!uri) return undefined;
  if (once && machine.included.has(uri)) return TRUE;
  if (/\/autoload(?:_packages)?\.php$/.test(uri) && loadComposer(uri, frame)) return TRUE;
  const file = machine.symbols.file(uri);
  if (!file || !(machine.loads(uri) || machine.observer.followsIncludes || onlyReturns(file))) return undefined;
  const inner = new Frame(machine, file, frame.scope);
  Object.assign(inner, { receiver: frame.receiver, class: frame.class, calledClass: frame.calledClass });
  return runFile(inner);
}

/** A file of settings, which is read even when code is looked at on its own. */
function onlyReturns(file: PhpFile): boolean {
  return file.statements.at(-1)?.kind === 'return';
}

/** Classes are found without Composer's large tables. What is left of its work is to include the files that it lists. */
function loadComposer(uri: string, frame: Frame): boolean {
  const { machine } = frame;
  const folder = `${folderOf(pathOfUri(uri))}/composer`;
  if (!machine.symbols.uriAt(`${folder}/ClassLoader.php`)) return false;
  machine.hasAutoloader = true;
  machine.put(machine.included, uri, true);
  const scoped = new Frame(machine, frame.file, new Scope(machine.store.now));
  const listed = machine.loadsFiles ? includePath(`${folder}/autoload_files.php`, false, scoped) : undefined;
  for (const path of listed ? toArray(listed).values() : []) includePath(textOf(path) ?? '', true, scoped);
  return true;
}

export function runFile(frame: Frame): Value {
  const { machine, file } = frame;
  if (machine.includeDepth >= MAX_INCLUDE_DEPTH) {
    machine.limitHit = 'depth';
    return unknownFrom([], 'files that include each other');
  }
  machine.put(machine.included, file.uri, true);
  hoist(file.statements, frame);
  machine.includeDepth++;
  try {
    return runBody(file.statements, frame, int(1));
  } finally {
    machine.includeDepth--;
  }
}

/** Classes are left to their statements, so that a `class_exists` guard above one lets it pass. */
function hoist(block: Block, frame: Frame): void {
  for (const statement of block) {
    if (statement.kind === 'function') frame.machine.symbols.declare(statement, frame.file);
    else if (statement.kind === 'block') hoist(statement.body, frame);
  }
}

export function includeFile(uri: string, machine: Machine, scope = machine.globals): void {
  const file = machine.included.has(uri) ? undefined : machine.symbols.file(uri);
  if (file) runFile(new Frame(machine, file, scope));
}

/** Outside any attempt a class is only being looked up, and its file does not run. */
export function loadFileOf(type: PhpClass, { machine }: Frame): void {
  if (machine.stepsLeft > 0 && machine.loads(type.file.uri))
    includeFile(type.file.uri, machine, new Scope(machine.store.now));
}
