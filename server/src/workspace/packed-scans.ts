import type { Scan } from './scan';

export type StampedScan = Scan & { readonly stamp: string };

/** A site's scans as a few long strings, which load many times faster than an object for each file. */
export interface PackedScans {
  readonly uris: string;
  readonly stamps: string;
  readonly summaries: string;
  /** By position, for the few files that have either. */
  readonly remarks: ReadonlyMap<number, Omit<Scan, 'summary'>>;
}

const SEPARATOR = '\0';

export function packScans(byUri: ReadonlyMap<string, StampedScan>): PackedScans {
  const scans = [...byUri.values()];
  return {
    uris: [...byUri.keys()].join(SEPARATOR),
    stamps: scans.map(({ stamp }) => stamp).join(SEPARATOR),
    summaries: scans.map(({ summary }) => summary).join(SEPARATOR),
    remarks: new Map(
      scans.flatMap(({ headers, skipped }, at) => (headers || skipped ? [[at, { headers, skipped }]] : [])),
    ),
  };
}

export function* unpackScans(packed: PackedScans): Generator<{ uri: string; stamp: string; scan: Scan }> {
  const stamps = packed.stamps.split(SEPARATOR);
  const summaries = packed.summaries.split(SEPARATOR);
  for (const [at, uri] of packed.uris.split(SEPARATOR).entries())
    yield { uri, stamp: stamps[at]!, scan: { summary: summaries[at]!, ...packed.remarks.get(at) } };
}
