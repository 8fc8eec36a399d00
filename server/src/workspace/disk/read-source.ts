import fs from 'node:fs';
import { messageOf } from '../../base/user-error';
import { decodeText } from '../../text/decode';
import { type Version, versionAt, versionOf } from './disk-entry';

const MEGABYTE = 1024 * 1024;
/** The largest PHP file in twenty popular plugins is under 3 MB. */
export const MAX_SOURCE_BYTES = 16 * MEGABYTE;

const shared = Buffer.allocUnsafeSlow(MEGABYTE / 2);

export type Source = { readonly text: string; readonly skipped?: string };

type Decode = (bytes: Buffer) => string;

/** Never throws: a file that cannot be used is empty, with the reason. */
export function readSource({ path, size }: { path: string; size: number }): Source {
  return reading(path, () => size, decodeText);
}

/** With the version that was read. A file that is gone has none. */
export function readVersion(path: string, decode: Decode): { source: Source; version: Version | undefined } {
  let version: Version | undefined;
  const source = reading(path, (descriptor) => (version = versionOf(fs.fstatSync(descriptor))).size, decode);
  return { source, version: version ?? versionAt(path) };
}

function reading(path: string, sizeOf: (descriptor: number) => number, decode: Decode): Source {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const size = sizeOf(descriptor);
    return size > MAX_SOURCE_BYTES ? tooLarge(size) : { text: decode(readBytes(descriptor, size)) };
  } catch (error) {
    return { text: '', skipped: `This file was left out, because it could not be read: ${messageOf(error)}` };
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Good until the next call. Most files fit one buffer, which spares an allocation for each. */
function readBytes(descriptor: number, size: number): Buffer {
  let length = fs.readSync(descriptor, shared, 0, shared.length, 0);
  // A file that has the expected size needs no second call to find its end.
  for (let read = length === size ? 0 : length; read > 0 && length < shared.length; length += read)
    read = fs.readSync(descriptor, shared, length, shared.length - length, length);
  return length < shared.length ? shared.subarray(0, length) : fs.readFileSync(descriptor);
}

export function tooLarge(size: number): Source {
  const limit = MAX_SOURCE_BYTES / MEGABYTE;
  return {
    text: '',
    skipped: `This file was left out: at ${Math.ceil(size / MEGABYTE)} MB it is over the file size limit of ${limit} MB.`,
  };
}
