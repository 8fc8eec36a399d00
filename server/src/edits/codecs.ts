import { isAscii, isUtf8 } from 'node:buffer';
import { decode, encode } from 'iconv-lite';
import { decoderFor, legacyEncodingOf } from '../site/wxr/encoding';
import { withLineFeeds } from '../text/line-ends';

/** How bytes were read as text, and how more text is to be written among them. */
export interface Codec {
  readonly name: string;
  /** The bytes that each unit of text takes, where that is fixed. */
  readonly width?: number;
  decode(bytes: Buffer): string;
  /** Undefined when the encoding lacks one of the characters, or is not known well enough to write it. */
  encode(text: string): Buffer | undefined;
}

/** A run of a file's bytes in one encoding. */
export interface Stretch {
  readonly bytes: Buffer;
  readonly codec: Codec;
}

/** Those that VS Code offers. LSP does not say which one an editor chose, so it is told by the text. */
const CODE_PAGES = `
  windows-1252 iso-8859-1 iso-8859-15 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256
  windows-1257 windows-1258 windows-874 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8
  iso-8859-9 iso-8859-10 iso-8859-11 iso-8859-13 iso-8859-14 iso-8859-16 koi8-r koi8-u koi8-ru koi8-t macintosh
  cp437 cp850 cp852 cp865 cp866 cp1125 gbk gb18030 cp950 big5-hkscs shift_jis euc-jp euc-kr
`;

export function codecNamed(name: string): Codec {
  const read = (bytes: Buffer) => decode(bytes, name, { stripBOM: false });
  return {
    name,
    width: name.startsWith('utf-16') ? 2 : undefined,
    decode: read,
    encode(text) {
      const bytes = encode(text, name);
      return read(bytes) === text ? bytes : undefined;
    },
  };
}

export const UTF8: Codec = { name: 'UTF-8', decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };

/** For bytes that were read by a guess. ASCII is the same in any encoding that they can be in. */
export function guessed(codec: Codec): Codec {
  const ascii = (text: string) => (isAscii(Buffer.from(text)) ? Buffer.from(text) : undefined);
  return { name: 'an encoding that is not known', decode: codec.decode, encode: ascii };
}

/** The codec with which an editor gets `text` from `bytes`, line ends aside. None does when it has unsaved changes. */
export function editorCodec(bytes: Buffer, text: string): Codec | undefined {
  const wanted = withLineFeeds(text);
  const gives = (codec: Codec) => withLineFeeds(codec.decode(bytes)) === wanted;
  if (gives(UTF8)) return isUtf8(bytes) ? UTF8 : guessed(UTF8);
  if (isAscii(bytes) || asciiLines(withLineFeeds(bytes.toString('latin1'))) !== asciiLines(wanted)) return undefined;
  const codecs = CODE_PAGES.trim().split(/\s+/).map(codecNamed).filter(gives);
  const [first] = codecs;
  if (!first || isUtf8(bytes)) return first && guessed(first);
  return {
    ...first,
    // Several code pages may fit the file's few letters, and differ in a new one.
    encode(added) {
      const [one, ...others] = codecs.flatMap((codec) => codec.encode(added) ?? []);
      return one && others.every((other) => other.equals(one)) ? one : undefined;
    },
  };
}

function asciiLines(text: string): string {
  return text.replace(/[^\n]+/g, (line) => (/[^\0-\x7f]/.test(line) ? '' : line));
}

/** An export as its reader decodes it: item by item, since old databases mix encodings. */
export function exportStretches(bytes: Buffer): Stretch[] {
  if (isUtf8(bytes) && !isAscii(bytes)) return [{ bytes, codec: UTF8 }];
  const legacy = legacyEncodingOf(/<\?xml[^>]*>/.exec(bytes.toString('latin1', 0, 1024 * 1024))?.[0] ?? '');
  const stretches: Stretch[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    const next = bytes.indexOf('<item>', start + 1);
    end = next < 0 ? bytes.length : next;
    const item = bytes.subarray(start, end);
    const isLegacy = !isUtf8(item) || (legacy !== undefined && isAscii(item));
    const codec = isLegacy
      ? { ...codecNamed(legacy ?? 'windows-1252'), decode: decoderFor(item, legacy).decode }
      : UTF8;
    stretches.push({ bytes: item, codec });
  }
  return stretches;
}
