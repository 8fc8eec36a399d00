import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Tick, TickList, WizardForm, WizardItem, WizardView } from '../../../server/src/protocol';
import { focusChild, hasModifier, rove } from './roving';
import { type Verdict, verdictsAfter } from './verdicts';

interface Props {
  view: WizardView;
  step: number | undefined;
  ticks: WizardForm['ticks'];
  pick(item: number | null): void;
  tick(list: TickList, item: number): void;
}

const LISTS = [
  { list: 'items', key: 'i', heading: 'Only', verb: 'Include', sign: '✓' },
  { list: 'exclude', key: 'x', heading: 'Not', verb: 'Exclude', sign: '✕' },
] as const;

const TICKS: Readonly<Record<Tick, string>> = {
  item: 'the item alone',
  branch: 'with its descendants',
  inherited: 'through an ancestor',
};

export function MenuTree({ view, step, ticks, pick, tick }: Props): JSX.Element {
  const { items, steps } = view;
  const [focusedId, setFocusedId] = useState<number>();
  const [pointedId, setPointedId] = useState<number>();
  const verdicts = useMemo(() => verdictsAfter(steps, step ?? steps.length), [steps, step]);
  const lists = LISTS.filter(({ list }) => ticks[list]);
  const focused = Math.max(
    0,
    items.findIndex(({ id }) => id === (focusedId ?? view.current)),
  );
  const explained = items.find(({ id }) => id === (pointedId ?? focusedId));
  const toggleCurrent = ({ id, skipped }: WizardItem) => skipped || pick(id === view.current ? null : id);

  const grid = useRef<HTMLDivElement>(null);
  useEffect(
    () => void grid.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' }),
    [view.current],
  );

  function onKeyDown(event: KeyboardEvent): void {
    const item = items[focused];
    setPointedId(undefined);
    if (!item || hasModifier(event) || rove(event, focused, 'vertical') !== undefined) return;
    const ticked = lists.find(({ key }) => key === event.key.toLowerCase());
    const parent = items.findLastIndex(({ level }, index) => index < focused && level < item.level);
    if (event.key === 'ArrowLeft' && parent >= 0) focusChild(event, parent);
    else if (event.key === 'ArrowRight' && (items[focused + 1]?.level ?? 0) > item.level)
      focusChild(event, focused + 1);
    else if (event.key === 'Enter' || event.key === ' ') toggleCurrent(item);
    else if (ticked && !item.skipped) tick(ticked.list, item.id);
    else return;
    event.preventDefault();
  }

  return (
    <section class="menu">
      <div class="heading">
        <h2 id="menu-heading">{view.menu === undefined ? 'Menu' : `Menu: ${view.menu}`}</h2>
        {lists.map(({ list, heading, verb, key }) => (
          <span
            key={list}
            class="column"
            title={`${verb} items (${list}). Click again for the descendants. Key: ${key.toUpperCase()}`}
          >
            {heading}
          </span>
        ))}
      </div>
      <div
        class="scroll"
        ref={grid}
        role="treegrid"
        aria-labelledby="menu-heading"
        aria-describedby="menu-help"
        onKeyDown={onKeyDown}
        onMouseLeave={() => setPointedId(undefined)}
      >
        {items.map((item, index) => {
          const verdict = verdicts.get(item.id);
          const classes = [
            'row',
            verdict?.kept ? 'in' : 'out',
            step !== undefined && verdict?.movedAt === step && 'moved',
          ];
          return (
            <div
              key={item.id}
              role="row"
              class={classes.filter(Boolean).join(' ')}
              aria-level={item.level}
              aria-selected={item.id === view.current}
              aria-label={explanation(item, verdict)}
              tabIndex={index === focused ? 0 : -1}
              onFocus={() => setFocusedId(item.id)}
              onMouseEnter={() => setPointedId(item.id)}
              onClick={() => toggleCurrent(item)}
            >
              <span role="gridcell" class="name" style={{ '--level': item.level }}>
                <span class={item.skipped ? 'dot broken' : 'dot'} />
                <span class="label">{item.label}</span>
                <span class="id">{item.id}</span>
              </span>
              <code role="gridcell" class="option">
                {item.skipped ? 'broken' : verdict?.option}
              </code>
              {lists.map(({ list, verb, sign }) => (
                <span role="gridcell" class="column" key={list}>
                  {!item.skipped && (
                    <TickBox
                      list={list}
                      name={`${verb} ${item.label}`}
                      sign={sign}
                      state={ticks[list]?.[item.id]}
                      toggle={() => tick(list, item.id)}
                    />
                  )}
                </span>
              ))}
            </div>
          );
        })}
      </div>
      <p id="menu-help" class="help">
        {explained
          ? explanation(explained, verdicts.get(explained.id))
          : items.length > 0 &&
            `Click or Enter makes an item current. ${lists.map(({ key, verb }) => `${key.toUpperCase()} ${verb.toLowerCase()}s it`).join(', ')}.`}
      </p>
    </section>
  );
}

function TickBox({
  list,
  name,
  sign,
  state,
  toggle,
}: {
  list: TickList;
  name: string;
  sign: string;
  state?: Tick;
  toggle(): void;
}): JSX.Element {
  const onClick = (event: MouseEvent) => {
    event.stopPropagation();
    (event.currentTarget as HTMLElement).closest<HTMLElement>('.row')?.focus();
    toggle();
  };
  return (
    <button
      role="checkbox"
      class={`tick ${list} ${state ?? ''}`}
      aria-checked={state === 'inherited' ? 'mixed' : state !== undefined}
      aria-label={name}
      title={state ? `${name}: ${TICKS[state]}` : name}
      tabIndex={-1}
      onClick={onClick}
    >
      {state && sign}
      {state === 'branch' && '+'}
    </button>
  );
}

function explanation({ label, skipped }: WizardItem, verdict: Verdict | undefined): string {
  if (!verdict) return `${label} is out. ${skipped ?? ''}`;
  return `${label} is ${verdict.kept ? 'in' : 'out'}: it ${verdict.text}${verdict.option ? ` (${verdict.option})` : ''}.`;
}
