import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { WizardOverviewRow } from '../../../server/src/protocol';
import { rove } from './roving';

interface Props {
  rows: readonly WizardOverviewRow[] | undefined;
  current: number | undefined;
  pick(item: number | null): void;
}

/** The pages of the menu on which a visitor gets nothing. */
export function emptyPages(rows: readonly WizardOverviewRow[]): WizardOverviewRow[] {
  return rows.filter(({ item, unreachable, count }) => item && !unreachable && count === 0);
}

export function Overview({ rows, current, pick }: Props): JSX.Element {
  const [onlyEmpty, setOnlyEmpty] = useState(false);
  const [focusedAt, setFocusedAt] = useState(0);
  if (!rows || rows.length === 0) return <p class="muted">{rows ? 'There is no menu to show.' : 'Working…'}</p>;

  const empty = emptyPages(rows).length;
  const pages = rows.filter(({ item, unreachable }) => item && !unreachable).length;
  const listed = onlyEmpty ? rows.filter(({ count, unreachable }) => count === 0 && !unreachable) : rows;
  const focused = Math.min(focusedAt, listed.length - 1);
  const elsewhere = rows.at(-1)?.count === 0 ? ' It is empty on every page that is not in the menu.' : '';
  return (
    <div class="overview">
      <div class="toolbar">
        <span role="status">
          {empty > 0
            ? `The output is empty on ${empty} of the menu’s ${pages} pages.`
            : 'Every page of the menu has output.'}
          {elsewhere}
        </span>
        <label>
          <input type="checkbox" checked={onlyEmpty} onChange={() => setOnlyEmpty(!onlyEmpty)} /> Only empty ones
        </label>
      </div>
      <div
        role="listbox"
        aria-label="Output for each current item"
        onKeyDown={(event) => rove(event, focused, 'vertical')}
      >
        {listed.map((row, index) => (
          <button
            key={row.item?.id ?? 'none'}
            role="option"
            class={row.unreachable ? 'row out' : 'row'}
            aria-selected={row.item?.id === current}
            tabIndex={index === focused ? 0 : -1}
            title={[row.page, row.unreachable ?? row.empty].filter(Boolean).join('\n')}
            onFocus={() => setFocusedAt(index)}
            onClick={() => pick(row.item?.id ?? null)}
          >
            <span class="name" style={{ '--level': row.item?.level ?? 1 }}>
              <span class="label">{row.item?.label ?? <em>Any other page</em>}</span>
            </span>
            <Result {...row} />
          </button>
        ))}
      </div>
    </div>
  );
}

function Result({ unreachable, empty, count, first }: WizardOverviewRow): JSX.Element {
  if (unreachable) return <span class="result muted">{unreachable}</span>;
  if (empty) return <span class="result warning">⚠ {empty}</span>;
  return (
    <span class="result">
      <span class="count">{count}</span> {first.join(', ')}
      {count > first.length && ', …'}
    </span>
  );
}
