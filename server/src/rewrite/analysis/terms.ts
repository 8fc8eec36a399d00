import type { ByteSet } from '../pcre/byte-set';

type Shape =
  | { readonly kind: 'everything' | 'nothing' | 'end' | 'start' }
  | { readonly kind: 'byte'; readonly set: ByteSet; readonly next: Term }
  | { readonly kind: 'or' | 'and'; readonly terms: readonly Term[] }
  | { readonly kind: 'not'; readonly term: Term }
  /** The only way to make a cycle: `body` may lead back here. */
  | { readonly kind: 'loop'; body: Term };

/** A statement about the rest of a subject, and so a state of an alternating automaton. */
export type Term = Shape & { readonly id: number };

/** Thrown when a question takes more terms than it is worth. */
export class TooComplex extends Error {}

const MAX_WORK = 60_000;

/** Builds terms so that equal combinations are one object, which is what lets a search over them end. */
export class Terms {
  private work = 0;
  private readonly combined = new Map<string, Term>();
  /** Every set that some term tests for. */
  readonly sets = new Set<ByteSet>();
  readonly everything = this.make({ kind: 'everything' });
  readonly nothing = this.make({ kind: 'nothing' });
  /** Holds when no byte is left. */
  readonly end = this.make({ kind: 'end' });
  /** Holds when no byte has been read. */
  readonly start = this.make({ kind: 'start' });

  byte(set: ByteSet, next: Term): Term {
    if (next === this.nothing) return next;
    this.sets.add(set);
    return this.make({ kind: 'byte', set, next });
  }

  loop(bodyOf: (self: Term) => Term): Term {
    const loop = { kind: 'loop' as const, body: this.nothing, id: this.spend() };
    loop.body = bodyOf(loop);
    return loop;
  }

  or(terms: readonly Term[]): Term {
    return this.combine('or', terms, this.nothing, this.everything);
  }

  and(terms: readonly Term[]): Term {
    return this.combine('and', terms, this.everything, this.nothing);
  }

  not(term: Term): Term {
    if (term === this.everything) return this.nothing;
    if (term === this.nothing) return this.everything;
    return term.kind === 'not' ? term.term : this.shared(`not${term.id}`, { kind: 'not', term });
  }

  /** What must hold after `byte` for `term` to hold before it. With no byte: whether it holds at the end. */
  step(term: Term, byte: number | undefined, atStart: boolean, entered: readonly Term[] = []): Term {
    switch (term.kind) {
      case 'byte':
        return byte !== undefined && term.set[byte] ? term.next : this.nothing;
      case 'end':
        return byte === undefined ? this.everything : this.nothing;
      case 'start':
        return atStart ? this.everything : this.nothing;
      case 'or':
      case 'and':
        return this[term.kind](term.terms.map((part) => this.step(part, byte, atStart, entered)));
      case 'not':
        return this.not(this.step(term.term, byte, atStart, entered));
      case 'loop':
        return entered.includes(term) ? this.nothing : this.step(term.body, byte, atStart, [...entered, term]);
      default:
        return term;
    }
  }

  private combine(kind: 'or' | 'and', parts: readonly Term[], neutral: Term, absorbing: Term): Term {
    this.spend();
    const distinct = new Set<Term>();
    for (const part of parts) {
      if (part === absorbing) return absorbing;
      if (part.kind === kind) for (const inner of part.terms) distinct.add(inner);
      else if (part !== neutral) distinct.add(part);
    }
    const terms = [...distinct].sort((a, b) => a.id - b.id);
    if (terms.length < 2) return terms[0] ?? neutral;
    return this.shared(kind + terms.map(({ id }) => id).join(), { kind, terms });
  }

  private shared(key: string, shape: Shape): Term {
    let term = this.combined.get(key);
    if (!term) this.combined.set(key, (term = this.make(shape)));
    return term;
  }

  private make(shape: Shape): Term {
    return { ...shape, id: this.spend() };
  }

  private spend(): number {
    if (this.work >= MAX_WORK) throw new TooComplex();
    return this.work++;
  }
}
