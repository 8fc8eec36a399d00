import type { JSX } from 'preact';
import type { WizardStep } from '../../../server/src/protocol';
import { rove } from './roving';

interface Props {
  steps: readonly WizardStep[];
  /** Absent for the result. */
  selected: number | undefined;
  select(index: number | undefined): void;
}

export function Stages({ steps, selected, select }: Props): JSX.Element | null {
  if (steps.length === 0) return null;
  const at = selected ?? steps.length;
  const go = (index: number | undefined) => index !== undefined && select(index < steps.length ? index : undefined);
  const stops = [...steps, { name: 'Result', count: steps.at(-1)?.count ?? 0, inAlternative: false }];
  return (
    <section class="stages">
      <div role="radiogroup" aria-label="Stages" onKeyDown={(event) => go(rove(event, at, 'horizontal'))}>
        {stops.map(({ name, count, inAlternative }, index) => (
          <button
            key={index}
            role="radio"
            aria-checked={index === at}
            aria-label={`${name}${inAlternative ? ' of the alternative' : ''}: ${count} in`}
            tabIndex={index === at ? 0 : -1}
            class={inAlternative ? 'alternative' : undefined}
            onClick={() => go(index)}
          >
            {name} <span class={count === 0 ? 'count warning' : 'count'}>{count}</span>
          </button>
        ))}
      </div>
      <p class="summary" aria-live="polite">
        {steps[at]?.summary ?? <span class="muted">Pick a stage to see the menu as it is after that stage.</span>}
      </p>
    </section>
  );
}
