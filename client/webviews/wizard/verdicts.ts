import type { WizardStep } from '../../../server/src/protocol';

export interface Verdict {
  readonly kept: boolean;
  readonly option?: string;
  readonly text: string;
  /** The last step that moved the item in or out. */
  readonly movedAt: number;
}

/** Each item's state after the step at `last`. */
export function verdictsAfter(steps: readonly WizardStep[], last: number): Map<number, Verdict> {
  const verdicts = new Map<number, Verdict>();
  steps.slice(0, last + 1).forEach(({ decisions }, step) => {
    const before = new Map(verdicts);
    for (const { ids, ...decision } of decisions) {
      for (const id of ids) {
        const earlier = before.get(id);
        const stays = (earlier?.kept ?? true) === decision.kept;
        verdicts.set(id, { ...decision, movedAt: stays ? (earlier?.movedAt ?? -1) : step });
      }
    }
  });
  return verdicts;
}
