import { toBytes } from './bytes';
import { compiledSize } from './compiled-size';
import { reject } from './errors';
import { fixedLength } from './lengths';
import { readPattern } from './parser';
import { Scanner, type Flags } from './scanner';
import { branchesOf, descendantsOf, type NodeOf, type Syntax } from './syntax';

const MAX_LOOKBEHIND = 65535;
const MAX_COMPILED_SIZE = 65536;

/** Parses `prefix + source`, making PCRE's checks in PCRE's order. Throws a `Rejection`. */
export function parse(source: string, prefix: string, flags: Flags): Syntax {
  const scanner = new Scanner(source, prefix, flags);
  const tree = readPattern(scanner);
  const nodes = descendantsOf(tree);
  const groups = nodes.filter((node) => node.kind === 'capture');
  const syntax = { tree, groups, groupCount: scanner.groups.bind() };

  for (const node of nodes) {
    if (node.kind !== 'look' || !node.behind) continue;
    checkLookbehind(node, syntax, scanner, prefix.length + toBytes(source.slice(0, node.start)).length);
  }
  scanner.groups.requireBound();
  scanner.deferred?.();
  if (compiledSize(tree) > MAX_COMPILED_SIZE) reject('too-large', tree, scanner.at);
  return syntax;
}

function checkLookbehind(look: NodeOf<'look'>, syntax: Syntax, scanner: Scanner, offset: number): void {
  for (const branch of branchesOf(look.body)) {
    const length = fixedLength(branch, syntax);
    if (length === undefined) {
      for (const node of descendantsOf(branch)) if ('reference' in node) scanner.groups.requireBound(node.reference);
      reject('lookbehind-length', look, offset);
    }
    if (length > MAX_LOOKBEHIND) reject('lookbehind-size', look, offset);
  }
}
