const NON_ASCII = /[\u0080-\uffff]/;

/** Text as PHP holds it: one character for each byte of its UTF-8. */
export function toBytes(text: string): string {
  return NON_ASCII.test(text) ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

export function fromBytes(bytes: string): string {
  return NON_ASCII.test(bytes) ? Buffer.from(bytes, 'latin1').toString('utf8') : bytes;
}

/** A stretch of a string, its end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Turns offsets in the bytes of `text` into offsets in `text`, widened to whole characters. */
export function spanMapper(text: string): (start: number, end: number) => Span {
  if (!NON_ASCII.test(text)) return (start, end) => ({ start, end });
  const starts: number[] = [];
  const ends = [0];
  let offset = 0;
  for (const character of text) {
    for (let left = Buffer.byteLength(character); left > 0; left--) {
      starts.push(offset);
      ends.push(offset + character.length);
    }
    offset += character.length;
  }
  return (start, end) => ({ start: starts[start] ?? offset, end: ends[end] ?? offset });
}
