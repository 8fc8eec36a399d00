import { isUtf8 } from 'node:buffer';
import { decode, encodingExists } from 'iconv-lite';

const NOT_UTF8 =
  /((?:[\0-\x7f]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,4096})|[\x80-\xff]/g;

export type Decoder = (bytes: Buffer) => string;

const utf8: Decoder = (bytes) => bytes.toString();

/** Keeps what is UTF-8 and reads each other byte as Windows-1252, since old databases mix the two. */
const mixed: Decoder = (bytes) =>
  bytes
    .toString('latin1')
    .replace(NOT_UTF8, (run, valid?: string) => decode(Buffer.from(run, 'latin1'), valid ? 'utf8' : 'windows-1252'));

/** The legacy code page that an XML declaration names, if it is one that can be decoded. */
export function legacyEncodingOf(declaration: string): string | undefined {
  const name = /encoding\s*=\s*["']([\w.:-]+)/.exec(declaration)?.[1];
  if (!name || /^(?:utf|ucs|(?:us-)?ascii)/i.test(name) || !encodingExists(name)) return undefined;
  // Browsers, and so the people who typed the text, take Latin-1 to mean its Windows superset.
  return /^(?:iso-?8859-1|latin-?1)$/i.test(name) ? 'windows-1252' : name;
}

/** WordPress writes UTF-8 even where it declares a code page, so valid UTF-8 wins over the declaration. */
export function decoderFor(bytes: Buffer, legacy: string | undefined): { decode: Decoder; guessed: boolean } {
  if (isUtf8(bytes)) return { decode: utf8, guessed: false };
  return legacy ? { decode: (part) => decode(part, legacy), guessed: false } : { decode: mixed, guessed: true };
}
