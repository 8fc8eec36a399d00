import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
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
  const shownId = tabs[at]?.id;
  const panel = useRef<HTMLDivElement>(null);
  const scrolled = useRef(new Map<string | undefined, number>());
  useLayoutEffect(() => void panel.current?.scrollTo(0, scrolled.current.get(shownId) ?? 0), [shownId]);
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
      <div
        id="tab-panel"
        ref={panel}
        role="tabpanel"
        class="scroll"
        aria-labelledby={`tab-${shownId}`}
        tabIndex={0}
        onScroll={({ currentTarget }) => scrolled.current.set(shownId, currentTarget.scrollTop)}
      >
        {tabs[at]?.content}
      </div>
    </section>
  );
}
