import { alternativesOf, type PhpString, type Value } from '../../php';

export interface NamedArgument {
  readonly key: PhpString;
  /** Absent when part of it is computed. */
  readonly value?: Value;
}

/** What `wp_parse_args()` finds in an array or a query string, as far as that is known. Escapes are left as written. */
export function namedArguments(args: Value | undefined): NamedArgument[] {
  return (args ? alternativesOf(args) : []).flatMap((value): NamedArgument[] => {
    if (value.kind === 'array')
      return value.entries().flatMap(({ key, value }) => (key.kind === 'string' ? [{ key, value }] : []));
    const parts = value.kind === 'unknown' ? (value.parts ?? []) : [value];
    return parts.flatMap((part, index) =>
      part.kind === 'string' ? pairsIn(part, index > 0, index < parts.length - 1) : [],
    );
  });
}

/** A computed part may be the start of the first key, or the end of the last value. */
function pairsIn(query: PhpString, followsUnknown: boolean, precedesUnknown: boolean): NamedArgument[] {
  return [...query.text.matchAll(/(^|&) *([^&=]+)=([^&]*)/dg)].flatMap((match) => {
    const [, , key, value] = match.indices ?? [];
    if (!key || !value || (followsUnknown && match[1] === '')) return [];
    const isCut = precedesUnknown && value[1] === query.text.length;
    return [{ key: query.slice(...key), value: isCut ? undefined : query.slice(...value) }];
  });
}
