import type { Scan } from './scan';

export interface StampedScan extends Scan {
  readonly uri: string;
  readonly stamp: string;
}

/** A site's scans as a few long strings, which load many times faster than an object for each file. */
export interface PackedScans {
  readonly uris: string;
  readonly stamps: string;
  /** As bytes, since one wide character would double the size of a string. */
  readonly summaries: Buffer;
  /** The few that have more than a summary in ASCII. */
  readonly others: readonly StampedScan[];
}

const SEPARATOR = '\0';

export function packScans(scans: readonly StampedScan[]): PackedScans {
  const isPlain = ({ summary, headers, skipped }: Scan) => !headers && !skipped && !/[^\0-\x7f]/.test(summary);
  const plain = scans.filter(isPlain);
  const column = (name: 'uri' | 'stamp' | 'summary') => plain.map((scan) => scan[name] + SEPARATOR).join('');
  return {
    uris: column('uri'),
    stamps: column('stamp'),
    summaries: Buffer.from(column('summary'), 'latin1'),
    others: scans.filter((scan) => !isPlain(scan)),
  };
}

export function* unpackScans(packed: PackedScans): Generator<StampedScan> {
  const uris = packed.uris.split(SEPARATOR);
  const stamps = packed.stamps.split(SEPARATOR);
  const summaries = packed.summaries.toString('latin1').split(SEPARATOR);
  for (let at = 0; at < uris.length - 1; at++) yield { uri: uris[at]!, stamp: stamps[at]!, summary: summaries[at]! };
  yield* packed.others;
}
