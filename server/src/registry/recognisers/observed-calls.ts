import { unknownResult } from '../../php';
import { FactKind } from '../boot/fact';
import type { Model, Recogniser } from '../recogniser';
import type { Details, Registration } from '../registration';

/** A call that registers nothing, and of which it matters when it is made. */
export interface ObservedCall extends Registration {
  /** `$wp_rewrite->flush_rules()` goes by the name of the function. */
  readonly name: 'flush_rewrite_rules' | 'get_query_var';
}

interface Lists {
  /** As made while WordPress starts or a plugin is activated. */
  readonly calls: readonly ObservedCall[];
}

export const CALL = new FactKind<Details<ObservedCall>>('call');

export const flush: Model = (call, run) => run.record(call, CALL, { name: 'flush_rewrite_rules' });

export const observedCalls: Recogniser<Lists> = {
  hookedTriggers: ['flush_rewrite_rules', 'flush_rules'],
  lists: (facts) => ({ calls: facts.registrations(CALL) }),
  functions: {
    flush_rewrite_rules: flush,
    get_query_var: (call, run) => {
      if (run.circumstances.timing.kind !== 'unknown') run.record(call, CALL, { name: 'get_query_var' });
      return unknownResult(call);
    },
  },
};
