import { currentReads } from './reads';

/** Something was asked of a snapshot that only the state as it then was could answer. Ask the next one. */
export class OutdatedSnapshot extends Error {
  constructor() {
    super('The workspace has changed since this snapshot of it was taken.');
  }
}

/** Tells a snapshot from all others, and holds none of its parts. */
export interface Version {
  /** What all snapshots of one thing share. */
  readonly lineage: object;
}

const versions = new WeakMap<object, Version>();

const partOf = (snapshot: Record<string, unknown>, name: string) => snapshot[name];

/** One state of `lineage`. Reading one of its `parts` is noted. The `views` are new each time, and note their own reads. */
export function snapshotOf<Parts extends object, Views extends object = object>(
  lineage: object,
  parts: Parts,
  views?: Views,
): Readonly<Parts & Views> {
  const snapshot = { ...views };
  for (const [name, part] of Object.entries(parts)) {
    const get = () => (currentReads()?.add(partOf, name, part), part);
    Object.defineProperty(snapshot, name, { enumerable: true, get });
  }
  versions.set(snapshot, { lineage });
  return snapshot as Parts & Views;
}

/** Any other object, such as a changed copy of a snapshot, is the only one of its lineage. */
export function versionOf(snapshot: object): Version {
  let version = versions.get(snapshot);
  if (!version) versions.set(snapshot, (version = { lineage: {} }));
  return version;
}
