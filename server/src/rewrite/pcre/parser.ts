import { ANY, NOT_NEWLINE } from './byte-set';
import { readClass } from './classes';
import { type Counts, readCounts } from './counts';
import { literal, readEscape } from './escapes';
import { readParenthesised } from './groups';
import type { Scanner } from './scanner';
import type { Node } from './syntax';

export function readPattern(scanner: Scanner): Node {
  const tree = readAlternation(scanner, false);
  if (!scanner.done) scanner.fail('unopened-group', scanner.at, scanner.span(scanner.at, scanner.at + 1));
  return tree;
}

/** Stops before a `)` or at the end. With `resetsGroups`, each branch numbers its groups from the same start. */
function readAlternation(scanner: Scanner, resetsGroups: boolean): Node {
  const { at: start, groups } = scanner;
  const countBefore = groups.count;
  let highest = countBefore;
  const branches: Node[] = [];
  do {
    if (resetsGroups) groups.count = countBefore;
    branches.push(readSequence(scanner));
    highest = Math.max(highest, groups.count);
  } while (scanner.eat('|'));
  groups.count = highest;
  return branches.length === 1 ? branches[0]! : { kind: 'alternation', branches, ...scanner.span(start) };
}

function readSequence(scanner: Scanner): Node {
  const start = scanner.at;
  const items: Node[] = [];
  let repeatable = false;
  for (skipIgnored(scanner); !scanner.done; skipIgnored(scanner)) {
    scanner.itemStart = scanner.at;
    if (!scanner.quoting && '|)'.includes(scanner.peek())) break;
    const counts = scanner.quoting ? undefined : readCounts(scanner);
    if (counts) {
      if (!repeatable) scanner.fail('nothing-to-repeat', scanner.at - 1);
      items.push(repeat(scanner, items.pop()!, counts));
      repeatable = false;
    } else {
      const atom = readAtom(scanner);
      if (atom) items.push(atom);
      repeatable = atom !== undefined && isRepeatable(atom);
    }
  }
  return { kind: 'sequence', items, ...scanner.span(start) };
}

function isRepeatable(node: Node): boolean {
  if (node.kind === 'anchor') return node.anchor === 'word-start' || node.anchor === 'word-end';
  return node.kind === 'verb' ? node.verb === 'accept' : node.kind !== 'keep';
}

/** Passes over what PCRE drops before it looks for a quantifier: quote marks, comments, and blanks under `(?x)`. */
function skipIgnored(scanner: Scanner): void {
  while (scanner.flags.extended || scanner.peek() === '\\' || scanner.peek(2) === '#') {
    scanner.itemStart = scanner.at;
    if (scanner.eat('\\E')) scanner.quoting = false;
    else if (scanner.quoting) return;
    else if (scanner.eat('\\Q')) scanner.quoting = true;
    else if (scanner.take(/\(\?#[^)]*/y)) void (scanner.next() || scanner.fail('unclosed-comment'));
    else if (!scanner.flags.extended || !scanner.take(/[\t-\r \x85]+|#[^\n]*/y)) return;
  }
}

function repeat(scanner: Scanner, body: Node, counts: Counts): Node {
  const possessive = scanner.eat('+');
  const lazy = (!possessive && scanner.eat('?')) !== (scanner.flags.ungreedy ?? false);
  const mode = possessive ? 'possessive' : lazy ? 'lazy' : 'greedy';
  return { kind: 'repeat', ...counts, mode, body, start: body.start, end: scanner.span().end };
}

/** Undefined for what only changes the options. */
function readAtom(scanner: Scanner): Node | undefined {
  const character = scanner.next();
  const { multiline, dotAll } = scanner.flags;
  switch (scanner.quoting ? '' : character) {
    case '\\':
      return readEscape(scanner);
    case '[':
      return readClass(scanner);
    case '(':
      return readParenthesised(scanner, readAlternation);
    case '.':
      return { kind: 'byte', set: dotAll ? ANY : NOT_NEWLINE, ...scanner.span() };
    case '^':
      return { kind: 'anchor', anchor: multiline ? 'line-start' : 'start', ...scanner.span() };
    case '$':
      return { kind: 'anchor', anchor: multiline ? 'line-end' : 'end', ...scanner.span() };
    default:
      return literal(scanner, character.charCodeAt(0));
  }
}
