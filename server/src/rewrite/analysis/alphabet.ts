import { membersOf, setWhere } from '../pcre/byte-set';
import { percentEncode } from '../request/query-string';

/** What can stand in a request's path, as it is or decoded: no control byte, and nothing that would end the path. */
const PATH_BYTES = setWhere((byte) => byte >= 0x20 && byte !== 0x7f && byte !== 0x3f && byte !== 0x23);

const READABLE = [...'abcdefghijklmnopqrstuvwxyz1234567890-/_ABCDEFGHIJKLMNOPQRSTUVWXYZ.~!,=@:;'].map((character) =>
  character.charCodeAt(0),
);

/** The bytes of a path, those that make the most ordinary URL first. */
export const PREFERRED_BYTES: readonly number[] = [...new Set([...READABLE, ...membersOf(PATH_BYTES)])];

/** Writes a path's bytes as a URL holds them. A `%` stays, so escapes that a pattern asks for are kept. */
export function encodePath(bytes: string): string {
  return bytes.replace(/[^\w\-./~!$&'()*+,;=:@%]/g, percentEncode);
}

export function isPath(bytes: string): boolean {
  return bytes !== '' && [...bytes].every((byte) => PATH_BYTES[byte.charCodeAt(0)]);
}
