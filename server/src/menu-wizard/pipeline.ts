// The stages of `[cmwizard]`, in their order.
import type { Alternative, Checkpoint, Filters } from './settings';
import { switchesOver } from './stages/alternative';
import { currentItem } from './stages/current';
import { exclusions } from './stages/exclusions';
import { fallback } from './stages/fallback';
import { inclusions } from './stages/inclusions';
import type { Pass } from './stages/pass';
import { primaryFilter } from './stages/primary';
import { qualifier } from './stages/qualifier';
import { secondaryFilter } from './stages/secondary';

/** Says whether there may still be output. */
type Phase = (pass: Pass<Filters>) => boolean;

function inTurn(...stages: ((pass: Pass<Filters>) => void)[]): Phase {
  return (pass) => {
    for (const stage of stages) stage(pass);
    return pass.selection.size > 0;
  };
}

/** Each phase is named after the checkpoint that follows it. */
const PHASES: readonly (readonly [Checkpoint, Phase])[] = [
  ['menu', (pass) => currentItem(pass, followsCurrent(pass.filters) ? 'branch' : undefined)],
  ['primary', (pass) => primaryFilter(pass, pass.filters.primary)],
  ['secondary', inTurn(fallback, secondaryFilter)],
  ['inclusions', inTurn(inclusions)],
  ['output', inTurn(exclusions)],
];

/** Stops early, and says so, when the alternative takes over. */
export function runPipeline(pass: Pass<Filters>, alternative?: Alternative): { switched: boolean } {
  let hasOutput = true;
  for (const [checkpoint, phase] of PHASES) {
    const ran: boolean = hasOutput;
    hasOutput &&= phase(pass);
    const hasCurrent: boolean = ran && holdsCurrent(pass, checkpoint);
    if (hasOutput && pass.filters.requireCurrent === checkpoint) hasOutput = qualifier(pass, checkpoint, hasCurrent);
    if (alternative?.at === checkpoint && switchesOver(pass, alternative, hasCurrent, hasOutput))
      return { switched: true };
  }
  return { switched: false };
}

function followsCurrent({ primary }: Filters): boolean {
  return primary.kind === 'branch' && primary.item === 'current';
}

function holdsCurrent({ current, selection, anchor, filters }: Pass<Filters>, checkpoint: Checkpoint): boolean {
  // The plugin takes a branch id that the menu lacks for the root of everything.
  const branchIsMissing = checkpoint === 'primary' && filters.primary.kind === 'branch' && !anchor;
  return branchIsMissing ? current !== undefined : selection.has(current);
}
