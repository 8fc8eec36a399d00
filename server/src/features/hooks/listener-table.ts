import { identityOf, type Listener, ownerOf, placeOf } from '../../project/hooks/listener';
import type { Project } from '../../project/project';
import { labelOf } from '../../registry/hooks/callable';
import { commandLink, escapeMarkdown, inlineCode, sourceLink, table } from '../../text/markdown';

const MOST_ROWS = 10;

/** `PHP_INT_MAX` and those next to it are past what a number here tells apart. */
export function shownPriority(priority: number | undefined): string {
  if (priority === undefined) return '?';
  return Number.isSafeInteger(priority) ? String(priority) : priority > 0 ? 'last' : 'first';
}

/** Without its namespace. */
export function shownCallback({ callable }: Listener): string {
  const label = labelOf(callable);
  return label.endsWith('{closure}') ? 'anonymous function' : label.slice(label.lastIndexOf('\\') + 1);
}

/** The listeners that fit a hover, in order and around those that `isCurrent`, and how many they are. */
export function listenerTable(
  project: Project,
  listeners: readonly Listener[],
  isCurrent: (listener: Listener) => boolean,
): { markdown: string; shown: number } {
  const isLong = listeners.length > MOST_ROWS;
  const rows = isLong
    ? withCoreFolded(listeners.filter((each) => isCurrent(each) || isWorthARow(each)))
    : listeners.map((each) => [each]);
  const current = rows.findIndex(([first]) => isCurrent(first!));
  const from = Math.max(0, Math.min(current - MOST_ROWS / 2, rows.length - MOST_ROWS));
  const shown = rows.slice(from, from + MOST_ROWS);
  const gap = (isCut: boolean) => (isCut ? [['…', '', '', '', '']] : []);
  const cells = shown.map((row) => cellsOf(project, row, isCurrent(row[0]!)));
  const all = [...gap(from > 0), ...cells, ...gap(from + MOST_ROWS < rows.length)];
  const markdown =
    shown.length > 0 ? table(spaced(['Priority', 'Listener', 'From', 'Standing', '']), all.map(spaced)) : '';
  return { markdown, shown: shown.filter(({ length }) => length === 1).length };
}

/** A hover's table has no padding. */
function spaced(cells: readonly string[]): string[] {
  return cells.map((cell) => cell && `${cell}\u2003`);
}

function isWorthARow({ standing, source }: Listener): boolean {
  return source === 'core' ? standing === 'certain' : standing !== 'dormant';
}

/** WordPress's own share a row where they follow each other, which keeps the workspace's in sight. */
function withCoreFolded(listeners: readonly Listener[]): Listener[][] {
  const rows: Listener[][] = [];
  for (const listener of listeners) {
    const [last] = rows.at(-1) ?? [];
    if (last?.source === 'core' && listener.source === 'core') rows.at(-1)!.push(listener);
    else rows.push([listener]);
  }
  return rows;
}

function cellsOf(project: Project, [listener, ...others]: readonly Listener[], isCurrent: boolean): string[] {
  const { hook, priority, standing, callable } = listener!;
  const place = placeOf(listener!);
  const label = shownCallback(listener!);
  const name = place ? sourceLink(place, label) : inlineCode(label);
  const isRemovable = others.length === 0 && callable.form !== 'unknown';
  const last = others.at(-1)?.priority ?? priority;
  return [
    last === priority ? shownPriority(priority) : `${shownPriority(priority)} to ${shownPriority(last)}`,
    others.length > 0 ? `${name} and ${others.length} more` : isCurrent ? `**${name}** ←` : name,
    escapeMarkdown(ownerOf(project, listener!)),
    standing === 'certain' ? standing : `_${standing}_`,
    isRemovable
      ? commandLink('Copy removal', 'signpost.copyHookRemoval', { name: hook, id: identityOf(listener!) })
      : '',
  ];
}
