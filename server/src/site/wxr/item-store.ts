import type { Location, Position } from '../../text/location';
import { parseElement, type Prefixes, tagAt } from './elements';
import type { ItemStore } from './export-post';
import { ExportRecord, openingTagAt, type Origin } from './record';

/** Gives bytes of the stream that was scanned. */
export type ReadBytes = (offset: number, length: number) => Buffer;

/** `origin` is the scanner: it knows the encoding and the prefixes once it has passed them. */
export function itemStore(origin: Origin & { readonly prefixes: Prefixes }, read: ReadBytes): ItemStore {
  // Callers read the fields of one post in a row.
  let last: { offset: number; record: ExportRecord | undefined } | undefined;

  function parse(bytes: Buffer, position: Position): ExportRecord | undefined {
    const text = bytes.toString('latin1');
    const tag = tagAt(text, 0, origin.prefixes);
    const element = tag?.name === 'item' ? parseElement(text, tag, origin.prefixes) : undefined;
    return element && 'children' in element ? new ExportRecord(element, bytes, origin, position) : undefined;
  }

  return {
    locate: (position): Location => openingTagAt(origin.uri, position, 'item'),
    reread(offset, length, position) {
      if (last?.offset !== offset) last = { offset, record: parse(read(offset, length), position) };
      return last.record;
    },
  };
}
