import { isUtf8 } from 'node:buffer';
import { decode, encode, encodingExists } from 'iconv-lite';
import { looksSerialized, rewriteSerialized } from './serialized';

/** What bears on how a table's text is encoded in a dump. */
export interface Encodings {
  /** From `SET NAMES`. */
  readonly connection?: string;
  /** From `CREATE TABLE`. */
  readonly table?: string;
  /** Whether the file was UTF-16, as PowerShell's `>` makes it after reading the output in the console's code page. */
  readonly redirected: boolean;
}

const NOT_ASCII = /[\x80-\xff]/;
const CONSOLE_CODE_PAGES = ['cp437', 'cp850', 'cp852', 'cp866', 'latin1'];
/** What `$wpdb` puts in place of `%`, and some backup plugins forget to turn back. */
const PERCENT_PLACEHOLDER = /\{[0-9a-f]{64}\}/g;
/** Windows-1252 has nothing at five bytes, which MySQL's latin1 maps to the control characters of the same numbers. */
const LATIN1_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A value's text as the site's PHP gets it, in UTF-8. Both have one character for each byte. */
export function asUtf8(raw: string, encodings: Encodings): string {
  const text = raw.length > 65 && raw.includes('{') ? raw.replace(PERCENT_PLACEHOLDER, '%') : raw;
  if (!NOT_ASCII.test(text)) return text;
  const { connection, table, redirected } = encodings;
  if (!isUtf8(Buffer.from(text, 'latin1'))) {
    // Without `CREATE TABLE`, only its bytes show that a value is a blob.
    const isBlob = !table && connection?.startsWith('utf') && text.includes('\0') && !looksSerialized(text);
    return isBlob ? text : fromCodePage(text, connection);
  }
  const dumped = redirected ? unmisread(text, CONSOLE_CODE_PAGES) : text;
  // A site that talks latin1 to its tables stores UTF-8's bytes in them, and a dump in UTF-8 encodes those again.
  return table === 'latin1' && connection !== 'latin1' ? unmisread(dumped, ['latin1']) : dumped;
}

function fromCodePage(text: string, connection = ''): string {
  const codePage = /^(?:utf|binary|latin1)/.test(connection) || !encodingExists(connection) ? 'latin1' : connection;
  const convert = (part: string): string => Buffer.from(decodeAs(codePage, part)).toString('latin1');
  // Serialized lengths count the bytes that PHP had, which were UTF-8 unless they fit as they stand.
  return (looksSerialized(text) && rewriteSerialized(text, convert)) || convert(text);
}

/** The UTF-8 that gives this text when it is mistaken for one of the code pages, or else the text. */
function unmisread(text: string, codePages: readonly string[]): string {
  const characters = Buffer.from(text, 'latin1').toString();
  for (const codePage of codePages) {
    const bytes = encodeAs(codePage, characters);
    const original = bytes.toString('latin1');
    if (isUtf8(bytes) && decodeAs(codePage, original) === characters) return original;
  }
  return text;
}

function decodeAs(codePage: string, bytes: string): string {
  return codePage === 'latin1'
    ? bytes.replace(/[\x80-\x9f]/g, (byte) => LATIN1_HIGH[byte.charCodeAt(0) - 0x80]!)
    : decode(Buffer.from(bytes, 'latin1'), codePage);
}

function encodeAs(codePage: string, characters: string): Buffer {
  if (codePage !== 'latin1') return encode(characters, codePage);
  const narrow = characters.replace(/[\u0100-\uffff]/g, (wide) =>
    String.fromCharCode(0x80 + LATIN1_HIGH.indexOf(wide)),
  );
  return Buffer.from(narrow, 'latin1');
}
