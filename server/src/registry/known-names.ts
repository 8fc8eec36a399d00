import names from './known-names.json';

/** Extensions that a server may have beyond those in the list. */
const EXTENSION_FUNCTION =
  /^(?:apcu?|curl|exif|ftp|gmp|grapheme|idn|imap|intl|ldap|mb|mcrypt|mysqli?|normalizer|openssl|pg|posix|sodium|tidy|transliterator|yaml)_|^(?:bc|bz|gz|image)[a-z0-9]+$|^(?:_|d?n?gettext|create_function|each|money_format)$/;

let sets: Record<keyof typeof names, ReadonlySet<string>> | undefined;

/** Whether PHP or WordPress declares it. `scripts/list-known-names.ts` makes the list. */
export function isKnown(what: 'function' | 'class', name: string): boolean {
  sets ??= { functions: new Set(names.functions.split(' ')), classes: new Set(names.classes.split(' ')) };
  const key = name.replace(/^\\/, '').toLowerCase();
  return what === 'class' ? sets.classes.has(key) : sets.functions.has(key) || EXTENSION_FUNCTION.test(key);
}
