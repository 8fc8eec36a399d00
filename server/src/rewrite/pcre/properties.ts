import { ANY, complement, setMatching, type ByteSet } from './byte-set';
import type { Scanner } from './scanner';

const OWN_PROPERTIES: ReadonlyMap<string, RegExp> = new Map([
  ['l&', /\p{LC}/u],
  ['lc', /\p{LC}/u],
  ['xan', /[\p{L}\p{N}]/u],
  ['xsp', /[\p{Z}\t-\r\x85]/u],
  ['xps', /[\p{Z}\t-\r\x85]/u],
  ['xwd', /[\p{L}\p{N}_]/u],
  ['xuc', /[$@`\xa0-\xff]/u],
]);

/** Reads what follows `\p` or `\P`. Without the `u` modifier, each byte counts as the Latin-1 character. */
export function readProperty(scanner: Scanner, negated: boolean): ByteSet {
  let name: string;
  if (scanner.eat('{')) {
    if (scanner.eat('^')) negated = !negated;
    name = scanner.take(/[^}]*/y)![0];
    if (!scanner.eat('}')) scanner.fail('bad-property');
  } else {
    name = scanner.next();
    if (!/[a-z]/i.test(name)) scanner.fail('bad-property');
  }
  const set = propertySet(name) ?? scanner.fail('unknown-property');
  return negated ? complement(set) : set;
}

function propertySet(written: string): ByteSet | undefined {
  const loose = written.toLowerCase().replace(/[\s_-]/g, '');
  if (loose === 'any') return ANY;
  const own = OWN_PROPERTIES.get(loose);
  if (own) return setMatching(own);
  const [, script] = /^(?:sc|scx|script|script_?extensions)\s*[:=]\s*(.*)$/i.exec(written) ?? [];
  const spellings = spellingsOf(script ?? written).filter((name) => /^\w+$/.test(name));
  const candidates = spellings.flatMap((name) => (script === undefined ? [name, `sc=${name}`] : [`sc=${name}`]));
  // JavaScript also knows the long names of categories, such as `Letter`; PCRE does not.
  if (loose.length > 2 && spellings.some((name) => unicodeProperty(`gc=${name}`))) return undefined;
  const found = candidates.map(unicodeProperty).find(Boolean);
  return found && setMatching(found);
}

/** PCRE ignores case and separators in a name, and JavaScript does not. */
function spellingsOf(name: string): string[] {
  const title = (word: string) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
  const words = name.trim().split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/);
  return [name, words.map(title).join('_'), title(words.join('')), name.toUpperCase()];
}

function unicodeProperty(name: string): RegExp | undefined {
  try {
    return new RegExp(`\\p{${name}}`, 'u');
  } catch {
    return undefined;
  }
}
