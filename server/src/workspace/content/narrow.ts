import { getDecoder } from 'iconv-lite';
import { wideEncodingOf } from '../../text/decode';

/** The stream with UTF-16 turned into UTF-8. `onWide` is called before the first chunk, if it is UTF-16. */
export async function* narrowed(chunks: AsyncIterable<Buffer>, onWide?: () => void): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof getDecoder> | null | undefined;
  let heldBack = '';
  for await (const chunk of chunks) {
    if (decoder === undefined) {
      const encoding = wideEncodingOf(chunk);
      decoder = encoding ? getDecoder(encoding) : null;
      if (decoder) onWide?.();
    }
    if (!decoder) {
      yield chunk;
      continue;
    }
    // Half of a surrogate pair has no UTF-8 form, so it waits for the other half.
    const text = heldBack + decoder.write(chunk);
    heldBack = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(text.slice(0, text.length - heldBack.length));
  }
}
