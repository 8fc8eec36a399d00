import type { Gunzip, InflateRaw } from 'node:zlib';

/** Small steps bound the output of each, which can be a thousand times their size. */
const STEP_BYTES = 8 * 1024;

/** A stream that fails drops what it still holds, so output is taken as it comes: a cut-off file loses nothing whole. */
export async function* inflated(
  chunks: AsyncIterable<Buffer>,
  inflater: Gunzip | InflateRaw,
  format: 'gzip' | 'zip',
): AsyncGenerator<Buffer> {
  const output: Buffer[] = [];
  inflater.on('data', (chunk: Buffer) => output.push(chunk));
  const ended = new Promise<Error | undefined>((resolve) => inflater.on('error', resolve).on('end', resolve));
  let wake = (): void => undefined;
  void ended.then(() => wake());
  let written = 0;
  // It takes no more once its data has ended, which in a zip is where the next entry starts.
  const isOpen = (): boolean => !inflater.destroyed && inflater.bytesWritten === written;
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length && isOpen(); at += STEP_BYTES) {
        const step = chunk.subarray(at, at + STEP_BYTES);
        await new Promise<void>((resolve) => {
          wake = resolve;
          inflater.write(step, () => resolve());
        });
        written += step.length;
        yield* output.splice(0);
      }
      if (!isOpen()) break;
    }
    inflater.end();
    const error = await ended;
    yield* output.splice(0);
    if (error) throw new Error(`its ${format} data is damaged or incomplete (${error.message})`);
  } finally {
    inflater.destroy();
  }
}
