import { type Call, identical, type Machine, textOf, type Value } from '../../php';
import type { Circumstances } from './circumstances';

export interface Listener {
  readonly hook: string;
  readonly callback: Value;
  readonly priority: number;
  readonly acceptedArguments: number;
  /** The call that added it. */
  readonly cause: Call;
  readonly addedUnder: Circumstances;
  /** Whether it may be there or not. */
  readonly doubtful: boolean;
  readonly conditional: boolean;
}

export interface Removal {
  readonly hook: string;
  /** Absent when it takes off all callbacks. The priority then is too, unless it is for one alone. */
  readonly callback?: Value;
  readonly priority?: number;
  readonly cause: Call;
  readonly under: Circumstances;
  readonly doubtful: boolean;
  readonly found: readonly Listener[];
}

/** The callbacks of each hook, by priority and then as they were added. */
export class HookTable {
  readonly listeners = new Map<string, readonly Listener[]>();
  /** Numbered as they were made, since a map is what a transaction can take back. */
  readonly removals = new Map<number, Removal>();
  /** How often each action has fired. */
  readonly fired = new Map<string, number>();
  /** The hooks that are running, outermost first. */
  readonly running: string[] = [];

  private readonly byName = new Map<string, Listener[]>();

  constructor(private readonly machine: Machine) {}

  of(hook: string): readonly Listener[] {
    return this.listeners.get(hook) ?? [];
  }

  /** Those ever added whose function or method has this short name, or `{closure}`. */
  calling(name: string): readonly Listener[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  add(listener: Listener): void {
    const name = nameIn(listener.callback).toLowerCase();
    if (!this.byName.get(name)?.push(listener)) this.byName.set(name, [listener]);
    const { hook, priority, callback } = listener;
    const list = this.of(hook);
    this.machine.step(list.length >> 4);
    const same = list.findIndex((other) => other.priority === priority && identical(other.callback, callback) === true);
    if (same < 0)
      this.set(hook, list.toSpliced(list.findLastIndex((other) => other.priority <= priority) + 1, 0, listener));
    else if (list[same]!.doubtful && !listener.doubtful) this.set(hook, list.with(same, listener));
  }

  /** Does what a call of `remove_action` or `remove_all_actions` asks, and keeps it among the `removals`. */
  takeOff(removal: Omit<Removal, 'doubtful' | 'found'>): void {
    const { hook, callback, priority } = removal;
    const matches = (each: Listener) =>
      callback
        ? each.priority === priority && identical(each.callback, callback) === true
        : each.priority === (priority ?? each.priority);
    const found = this.of(hook).filter(matches);
    this.machine.put(this.removals, this.removals.size, { ...removal, doubtful: !this.machine.certain, found });
    this.remove(hook, matches);
  }

  /** Under a condition that is not known, what it matches stays, as doubtful. */
  remove(hook: string, matches: (listener: Listener) => boolean): void {
    const { certain } = this.machine;
    const kept = this.of(hook).flatMap((each) => (!matches(each) ? each : certain ? [] : { ...each, doubtful: true }));
    this.set(hook, kept);
  }

  /** Each callback in turn, with any that an earlier one adds at a later priority. */
  *inOrder(hook: string): Generator<Listener> {
    for (let last = -Infinity, isFirst = true; ; isFirst = false) {
      const list = this.of(hook);
      const next = list.find(({ priority }) => isFirst || priority > last);
      if (!next) return;
      last = next.priority;
      yield* list.filter(({ priority }) => priority === next.priority);
    }
  }

  noteFiring(hook: string): void {
    this.machine.put(this.fired, hook, (this.fired.get(hook) ?? 0) + 1);
  }

  private set(hook: string, list: readonly Listener[]): void {
    this.machine.put(this.listeners, hook, list);
  }
}

function nameIn(callback: Value): string {
  if (callback.kind === 'object') return '__invoke';
  const name =
    callback.kind === 'closure' ? callback.target.name : textOf(callback.kind === 'array' ? callback.get(1) : callback);
  return name?.slice(Math.max(name.lastIndexOf('\\'), name.lastIndexOf(':')) + 1) ?? '';
}
