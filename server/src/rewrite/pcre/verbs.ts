import { excessDigits, type Scanner } from './scanner';
import type { Node, Verb } from './syntax';

const VERBS: ReadonlyMap<string, Verb> = new Map([
  ['', 'mark'],
  ['MARK', 'mark'],
  ['ACCEPT', 'accept'],
  ['F', 'fail'],
  ['FAIL', 'fail'],
  ['COMMIT', 'commit'],
  ['PRUNE', 'prune'],
  ['SKIP', 'skip'],
  ['THEN', 'then'],
]);

/** Reads a backtracking verb from after its `(*`. */
export function readVerb(scanner: Scanner): Node {
  const verb = VERBS.get(scanner.take(/\w*/y)![0]);
  if (!verb || !scanner.sees(/[:)]/y)) scanner.fail('unknown-verb');
  const label = scanner.take(/:([^)]*)/y)?.[1] || undefined;
  if (scanner.done) scanner.fail('unknown-verb');
  if (verb === 'mark' && !label) scanner.fail('mark-name');
  scanner.next();
  return { kind: 'verb', verb, label, ...scanner.span() };
}

/** Reads a callout from after its `(?C`. PHP sets no callout function, so it does nothing. */
export function skipCallout(scanner: Scanner): void {
  if (scanner.done) scanner.fail('unclosed-group');
  const digits = scanner.take(/\d+/y)?.[0];
  if (digits) {
    const excess = excessDigits(digits, 255);
    if (excess !== undefined) scanner.fail('callout-number', scanner.at - excess);
  } else if (scanner.peek() !== ')') {
    const opened = scanner.at;
    const opener = scanner.take(/[`'"^%#${]/y)?.[0] ?? scanner.fail('callout-delimiter');
    const closer = opener === '{' ? '}' : opener;
    while (scanner.next() !== closer || scanner.eat(closer)) {
      if (scanner.done) scanner.fail('unclosed-callout-text', opened);
    }
  }
  if (!scanner.eat(')')) scanner.fail('unclosed-callout');
}
