// The one way to cache. Nobody says what a result depends on: its arguments and what it read are noted as it is made.
import { currentReads, Reads, recording } from './reads';
import { type Version, versionOf } from './snapshot';

type Key = object | string | number | boolean | undefined;

interface Entry<Result> {
  readonly result: Result;
  readonly reads: Reads | undefined;
}

/** An entry goes when one of its object keys does, so a text or a number comes after the object that it is part of. */
class Table<Value> {
  value?: Value;
  private byObject?: WeakMap<object, Table<Value>>;
  private byPrimitive?: Map<Key, Table<Value>>;

  under(keys: readonly Key[]): Table<Value> {
    return keys.reduce<Table<Value>>((table, key) => table.child(key), this);
  }

  private child(key: Key): Table<Value> {
    const isObject = typeof key === 'object' || typeof key === 'function';
    const children = isObject ? (this.byObject ??= new WeakMap()) : (this.byPrimitive ??= new Map());
    let child = children.get(key as object);
    if (!child) children.set(key as object, (child = new Table<Value>()));
    return child;
  }
}

function entryOf<Result>(compute: () => Result): Entry<Result> {
  const reads = new Reads();
  return { result: recording(reads, compute), reads: reads.isEmpty ? undefined : reads };
}

/**
 * Remembers results by the identity of the arguments, for as long as those live. Models are immutable, so a view of
 * some parts of a project survives edits to the others, and a view of the project itself ends with that snapshot.
 * The argument that has the most values goes last, since each value of an earlier one costs a table.
 */
export function derived<Args extends [object, ...Key[]], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const entries = new Table<Entry<Result>>();
  return (...args) => {
    const { result, reads } = (entries.under(args).value ??= entryOf(() => compute(...args)));
    if (reads) currentReads()?.include(reads);
    return result;
  };
}

interface Slot<Keys, Result> {
  readonly keys: Keys;
  entry?: Entry<Result>;
  /** The last snapshot in which the entry was seen to hold. */
  heldIn?: Version;
}

/**
 * A view of a snapshot that later snapshots get too, while all that it read is the same in them. So the result must be
 * plain data, with no way back to the snapshot. A new result that `isSame` as the last is dropped for it, and what
 * was made of that stands.
 */
export function lasting<Snapshot extends object, Keys extends Key[], Result>(
  compute: (snapshot: Snapshot, ...keys: Keys) => Result,
  isSame: (last: Result, fresh: Result) => boolean = Object.is,
): (snapshot: Snapshot, ...keys: Keys) => Result {
  const slots = new Table<Slot<Keys, Result>>();

  function resultIn(snapshot: Snapshot, slot: Slot<Keys, Result>): Result {
    const version = versionOf(snapshot);
    const last = slot.entry;
    if (!last || (slot.heldIn !== version && last.reads?.holdIn(snapshot) === false)) {
      const fresh = entryOf(() => compute(snapshot, ...slot.keys));
      slot.entry = last && isSame(last.result, fresh.result) ? { ...fresh, result: last.result } : fresh;
    }
    slot.heldIn = version;
    return slot.entry!.result;
  }

  return (snapshot, ...keys) => {
    const slot = (slots.under([versionOf(snapshot).lineage, ...keys]).value ??= { keys });
    const result = recording(undefined, () => resultIn(snapshot, slot));
    currentReads()?.add(resultIn, slot, result);
    return result;
  };
}
