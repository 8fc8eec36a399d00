// Keeps account of what a computation reads, for `derived` and `lasting` to tell whether its result still holds.

/** Asks something of a snapshot. Equal answers are identical ones. */
export type Question<Snapshot = never, Key = never> = (snapshot: Snapshot, key: Key) => unknown;

let current: Reads | undefined;

/** The questions that one computation asked, each with its answer. */
export class Reads {
  private answers?: Map<Question, Map<unknown, unknown>>;
  /** Those of the results that it used. */
  private parts?: Set<Reads>;

  get isEmpty(): boolean {
    return !this.answers && !this.parts;
  }

  add(question: Question, key: unknown, answer: unknown): void {
    let byKey = (this.answers ??= new Map()).get(question);
    if (!byKey) this.answers.set(question, (byKey = new Map()));
    if (!byKey.has(key)) byKey.set(key, markOf(answer));
  }

  include(part: Reads): void {
    (this.parts ??= new Set()).add(part);
  }

  holdIn(snapshot: object): boolean {
    const all = new Set<Reads>([this]);
    for (const { answers = [], parts = [] } of all) {
      for (const [question, byKey] of answers) {
        for (const [key, mark] of byKey) if (markOf(question(snapshot as never, key as never)) !== mark) return false;
      }
      for (const part of parts) all.add(part);
    }
    return true;
  }
}

/** Runs `work` with what it reads going to `reads`, or nowhere. */
export function recording<Result>(reads: Reads | undefined, work: () => Result): Result {
  const outer = current;
  current = reads;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Where reads now go. None outside a computation. */
export function currentReads(): Reads | undefined {
  return current;
}

/** For a view of state that changes apart from any snapshot: a result that used it stands while it gives the same. */
export function input<Snapshot, Answer>(ask: (snapshot: Snapshot) => Answer): (snapshot: Snapshot) => Answer {
  return (snapshot) => {
    const answer = recording(undefined, () => ask(snapshot));
    current?.add(ask, undefined, answer);
    return answer;
  };
}

const marks = new WeakMap<object, symbol>();

/** Stands for an object without keeping it alive, so that an old result holds no old site. */
function markOf(answer: unknown): unknown {
  if (Object(answer) !== answer) return answer;
  let mark = marks.get(answer as object);
  if (!mark) marks.set(answer as object, (mark = Symbol()));
  return mark;
}
