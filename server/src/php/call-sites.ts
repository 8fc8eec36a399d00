import { type CallNode, isCall, type Node } from './syntax/ast';
import { matchesAt } from './syntax/extents';
import type { PhpFile } from './syntax/file';
import { shortName } from './syntax/names';

/** After a star and a tag or two words of prose, as no product of numbers goes on. */
const IN_DOCBLOCK = /(?<=\n[ \t]*\* (?:@[a-z]+ +(?![ (])|[A-Z][a-z]+ [a-z]+ )[^\n*]{0,200})/y;
const AFTER_SIGIL = /(?<=\$|->)/y;
const BEFORE_ARGUMENTS = /\s*[(/#]/y;

export interface CallSite {
  readonly node: CallNode;
  /** The nodes that hold it, outermost first. */
  readonly path: readonly Node[];
}

/** `fn`, `Class::method`, `->method` or `new Class`, as it is written. A namespaced function may go by two. */
export function writtenNames(node: CallNode): string[] {
  if (node.kind === 'call')
    return node.callee.kind === 'name' ? [node.callee.resolved, node.callee.fallback ?? ''] : [];
  if (node.kind === 'new') return node.class.kind === 'name' ? [`new ${node.class.resolved}`] : [];
  if (typeof node.name !== 'string') return [];
  if (node.kind === 'methodCall') return [`->${node.name}`];
  return node.class.kind === 'name' ? [`${node.class.resolved}::${node.name}`] : [];
}

/** The calls whose name, or literal first argument, a pattern matches. Only the functions that hold one are parsed. */
export function callsAround(file: PhpFile, pattern: RegExp): CallSite[] {
  const sites = new Map<CallNode, CallSite>();
  for (const { 0: found, index } of file.text.matchAll(pattern)) {
    if (isPlainlyNoCall(file.text, index, index + found.length)) continue;
    const path = file.pathAt(index + found.length - 1);
    const node = path.findLast((each) => isCall(each) || each.kind === 'function');
    if (!node || !isCall(node)) continue;
    const last = path.at(-1)!;
    const first = node.args[0]?.value;
    const isInName =
      (last === node || path.at(-2) === node) && last.kind !== 'variable' && index < (first?.start ?? node.end);
    if (isInName || (last === first && first.kind === 'string' && first.value === found))
      sites.set(node, { node, path });
  }
  return [...sites.values()];
}

/** A variable, a property or a line of a docblock, which it would be a waste to parse a function for. */
function isPlainlyNoCall(text: string, start: number, end: number): boolean {
  if (matchesAt(IN_DOCBLOCK, text, start)) return true;
  return matchesAt(AFTER_SIGIL, text, start) && !matchesAt(BEFORE_ARGUMENTS, text, end);
}

/** The calls that are written with one of these names. */
export function callSitesIn(file: PhpFile, names: readonly string[]): CallSite[] {
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  const words = names.map((name) => shortName(name).replace(/^.*\W/, ''));
  const pattern = new RegExp(`\\b(?:${words.join('|')})\\b|\\bnew(?=\\s)`, 'gi');
  return callsAround(file, pattern).filter(({ node }) =>
    writtenNames(node).some((name) => wanted.has(name.toLowerCase())),
  );
}
