import type { FileSummary } from '../../php';
import { summarise } from '../../registry/watched-names';
import { decodeRoughly, decodeText } from '../../text/decode';
import type { Version } from '../disk/disk-entry';
import { readVersion, type Source } from '../disk/read-source';
import { type Headers, readHeaders } from '../layout/headers';

const NOT_ASCII = /[^\0-\x7f]/;

/** All that is kept of a PHP file until something needs more. */
export interface Scan {
  readonly summary: FileSummary;
  readonly headers?: Headers;
  readonly skipped?: string;
}

export function scan({ text, skipped }: Source): Scan {
  return { summary: summarise(text), headers: readHeaders(text, 'Plugin Name'), skipped };
}

/** Undefined for a file that is gone. */
export function scanFile(path: string): (Scan & Version) | undefined {
  const rough = scanAs(path, decodeRoughly);
  return rough && (rough.headers || NOT_ASCII.test(rough.summary)) ? scanAs(path, decodeText) : rough;
}

function scanAs(path: string, decode: typeof decodeText): (Scan & Version) | undefined {
  const { source, version } = readVersion(path, decode);
  const { summary, headers, skipped } = scan(source);
  // Few have these, and each field takes time to send to another thread.
  const rare = headers || skipped ? { headers, skipped } : undefined;
  return version && { summary, size: version.size, stamp: version.stamp, ...rare };
}
