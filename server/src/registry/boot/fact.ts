import type { Registration, Unresolved } from '../registration';
import type { Moment } from './circumstances';

/** What a recogniser reports. Plain data, since it is cached. */
export interface Fact<Detail = unknown> {
  readonly type: string;
  readonly detail: Detail;
}

export interface RecordedFact<Detail = unknown> {
  readonly fact: Fact<Detail>;
  readonly registration: Registration;
  readonly moment: Moment;
  /** Whether the call stands in the code of another plugin or theme than the one that was being read. */
  readonly borrowed: boolean;
  /** A hook that this plugin does not fire, and without which it does not happen. */
  readonly awaits: string | undefined;
}

/** One kind of fact. The recogniser that reports it declares it, under a `type` that no other has. */
export class FactKind<Detail> {
  constructor(readonly type: string) {}

  holds(fact: Fact): fact is Fact<Detail> {
    return fact.type === this.type;
  }
}

export const UNRESOLVED = new FactKind<Omit<Unresolved, 'location'>>('unresolved');
