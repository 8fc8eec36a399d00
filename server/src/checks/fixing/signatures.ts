// Changes to a function's signature, which PHP compares with those of the methods above and below it.
import { type Codebase, type DeclaredFunction, type FunctionNode, Lexer, type PhpFile, walk } from '../../php';
import { type Edit, replacement } from './edit';

const VISIBILITIES = ['public', 'protected', 'private'];

/**
 * What it takes for a function to return a value: often nothing, and for one that is `void`, dropping the type.
 * Undefined when it cannot. `type` is the value's, where that is known.
 */
export function allowingReturn({ file, node, owner }: DeclaredFunction, type?: string): Edit[] | undefined {
  const { returnType } = node;
  if (isGenerator(node) || returnType?.names.includes('never')) return undefined;
  if (!returnType) return [];
  if (!returnType.names.includes('void'))
    return !type || returnType.names.some((name) => name === type || name === 'mixed') ? [] : undefined;
  const { parent, interfaces, traits, form } = owner?.node ?? {};
  const mayOverride = node.form === 'method' && (parent || interfaces?.length || traits?.length || form === 'trait');
  const colon = /\s*:\s*$/.exec(file.text.slice(node.parametersSpan.end, returnType.start))?.[0];
  if (mayOverride || colon === undefined) return undefined;
  return [replacement(file, { start: returnType.start - colon.length, end: returnType.end }, '')];
}

/** Whether a subclass declares the method too. A wider signature here could then make that one a fatal error. */
export function isOverridden(code: Codebase, { node, owner }: DeclaredFunction): boolean {
  if (!owner || node.form !== 'method') return false;
  const name = node.name.toLowerCase();
  const family = new Set([owner.name]);
  for (const member of family) {
    for (const type of code.filesExtending(member).flatMap((uri) => code.classesIn(uri))) {
      if (type.parent?.name !== member) continue;
      if (type.node.methods.some((method) => method.name.toLowerCase() === name)) return true;
      family.add(type.name);
    }
  }
  return false;
}

export function visibilityEdit(file: PhpFile, { start, nameSpan }: FunctionNode, visibility: string): Edit | undefined {
  for (const token = new Lexer(file.text, start, nameSpan.start, false); !token.has('end'); token.next())
    if (VISIBILITIES.includes(token.word)) return replacement(file, token, visibility);
  return undefined;
}

function isGenerator({ body }: FunctionNode): boolean {
  let yields = false;
  walk(body, ({ kind }) => {
    yields ||= kind === 'yield';
    return kind !== 'function';
  });
  return yields;
}
