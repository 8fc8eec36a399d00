import type { Scanner } from './scanner';
import type { Condition } from './syntax';

/** The PCRE2 release that is modelled: the one in PHP 8.2 and 8.3, as hundredths. */
const VERSION = 1042;

/** Reads a condition that is not an assertion, from after `(?(` through its `)`. */
export function readCondition(scanner: Scanner): Condition {
  const condition = readTest(scanner);
  return scanner.eat(')') ? condition : scanner.fail('unclosed-condition');
}

function readTest(scanner: Scanner): Condition {
  const refer = (target: number | string, offset: number) => scanner.groups.refer(target, scanner.span(), offset);
  const number = scanner.groupNumber();
  if (number === 0) scanner.fail('no-such-group');
  if (number !== undefined) return { kind: 'captured', reference: refer(number, scanner.at - 2) };
  if (scanner.take(/VERSION(?=[^)][^]{2})/y)) return readVersion(scanner);
  if (scanner.take(/DEFINE(?=\))/y)) return { kind: 'constant', holds: false };

  const opener = scanner.take(/R&|<|'/y)?.[0];
  const nameStart = scanner.at;
  const name = scanner.name(opener === '<' ? '>' : opener === "'" ? "'" : ')');
  if (opener === undefined || opener === 'R&') scanner.at--;
  if (opener === 'R&') return { kind: 'recursing', reference: refer(name, nameStart) };
  if (opener || !/^R\d*$/.test(name)) return { kind: 'captured', reference: refer(name, nameStart) };
  const group = Number(name.slice(1));
  return { kind: 'recursing', reference: group > 0 ? refer(group, nameStart) : undefined };
}

function readVersion(scanner: Scanner): Condition {
  const [, atLeast, major, minor = ''] =
    scanner.take(/(>?)=(\d{1,3})(?:\.(\d\d?))?(?=\))/y) ?? scanner.fail('bad-version');
  const wanted = Number(major) * 100 + Number(minor.padEnd(2, '0'));
  return { kind: 'constant', holds: atLeast ? VERSION >= wanted : VERSION === wanted };
}
