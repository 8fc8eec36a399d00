import type { JSX } from 'preact';
import { rove } from './roving';

export interface Tab {
  id: string;
  label: string;
  badge?: string;
  content: JSX.Element;
}

export function Tabs({
  tabs,
  selected,
  select,
}: {
  tabs: readonly Tab[];
  selected: string;
  select(id: string): void;
}): JSX.Element {
  const at = Math.max(
    0,
    tabs.findIndex(({ id }) => id === selected),
  );
  const onKeyDown = (event: KeyboardEvent) => {
    const tab = tabs[rove(event, at, 'horizontal') ?? -1];
    if (tab) select(tab.id);
  };
  return (
    <section class="tabs">
      <div role="tablist" class="heading" onKeyDown={onKeyDown}>
        {tabs.map(({ id, label, badge }, index) => (
          <button
            key={id}
            id={`tab-${id}`}
            role="tab"
            aria-selected={index === at}
            aria-controls="tab-panel"
            tabIndex={index === at ? 0 : -1}
            onClick={() => select(id)}
          >
            {label} {badge && <span class="badge">{badge}</span>}
          </button>
        ))}
      </div>
      <div id="tab-panel" role="tabpanel" class="scroll" aria-labelledby={`tab-${tabs[at]?.id}`} tabIndex={0}>
        {tabs[at]?.content}
      </div>
    </section>
  );
}
