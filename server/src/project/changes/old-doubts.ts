// After a change, the stored rules that it removed look like those of code that reading could not work out.
import type { Project } from '../project';
import { storedRuleTableOf } from '../rewrite/stored';
import type { Outcome } from '../urls/outcome';
import type { Doubt } from '../urls/reply';
import { mayBeUnread } from '../urls/rule-doubts';
import type { Sides } from './sides';

/** The earlier side shows which stored rules really are of such code. If none concerns a URL, nor does that code. */
export function withoutOldDoubts({ before, changedFiles }: Sides, outcome: Outcome): Outcome {
  if (outcome.doubts.length === 0 || !isAccountedFor(before, outcome)) return outcome;
  const isOld = (doubt: Doubt) => {
    const source = doubt.kind === 'gap' ? doubt.gap : doubt.kind === 'unresolved' ? doubt.unresolved : undefined;
    return source ? !changedFiles.includes(source.location?.uri ?? '') : doubt.kind === 'absent-plugin';
  };
  const doubts = outcome.doubts.filter((doubt) => !isOld(doubt));
  const { status, redirect } = outcome.reply;
  return { ...outcome, doubts, ...(doubts.length === 0 && { status, redirect }) };
}

function isAccountedFor(before: Project, { request }: Outcome): boolean {
  return storedRuleTableOf(before) !== undefined && !mayBeUnread(before, request);
}
