import type { Standing } from '../protocol';
import { isAfterTheQuery } from './boot/lifecycle';
import type { Registration } from './registration';

export const NEVER_LOADED = 'Nothing loads its file.';
export const NEVER_CALLED = 'Nothing that runs calls this code.';

export interface Verdict {
  readonly standing: Standing;
  /** A sentence. Absent for what is certain. */
  readonly reason?: string;
}

/** Whether a registration is in place when a logged-out front-end request reaches `template_redirect`, and why not. */
export function standingOf({
  certain,
  dormant,
  reason,
  timing,
}: Pick<Registration, 'certain' | 'dormant' | 'reason' | 'timing'>): Verdict {
  if (timing.kind === 'activation' || timing.kind === 'deactivation')
    return { standing: 'dormant', reason: `It is made only on ${timing.kind}.` };
  if (dormant) return { standing: 'dormant', reason: reason ?? 'A front-end request does not run this code.' };
  if (timing.kind === 'hook' && isAfterTheQuery(timing.during))
    return { standing: 'dormant', reason: `It is made on ${timing.during}, when the page is already being shown.` };
  if (certain) return { standing: 'certain' };
  const doubt =
    timing.kind === 'unknown'
      ? 'Nothing was found that leads to this code.'
      : 'It is made under a condition that could not be worked out.';
  return { standing: 'uncertain', reason: reason ?? doubt };
}

/** Whether it is in code that nothing leads to, whatever the options. */
export function isUnused({ reason }: Registration): boolean {
  return reason === NEVER_LOADED || reason === NEVER_CALLED;
}
