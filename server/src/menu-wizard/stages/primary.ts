import { plural } from '../../text/plural';
import { named, type Node, type Outline, withDescendants } from '../outline';
import type { Pick, PrimaryFilter } from '../settings';
import type { AnyPass } from './pass';

/** Narrows the menu to some levels, some items or a branch. False when the plugin can tell that nothing will show. */
export function primaryFilter(pass: AnyPass, filter: PrimaryFilter, levelOption = 'level'): boolean {
  const { selection, outline } = pass;
  const finish = (summary: string, canGoOn = selection.size > 0) => {
    selection.endStage('primary', summary);
    return canGoOn;
  };
  const giveUp = (option: string, summary: string) => {
    selection.clear({ option, text: 'is not in the branch, which the menu lacks' });
    return finish(summary);
  };

  switch (filter.kind) {
    case 'level': {
      const { level } = filter;
      if (level === 1) return finish('Takes the whole menu.');
      const inside = `is at level ${level} or deeper`;
      selection.narrow((node) => node.level >= level, levelOption, inside, `is above level ${level}`);
      return finish(selection.size > 0 ? `Takes level ${level} and deeper.` : `The menu has no level ${level}.`);
    }
    case 'items': {
      const listed = pickedNodes(outline, filter.picks);
      selection.narrow((node) => listed.has(node), 'items', 'is listed', 'is not listed');
      const summary = listed.size > 0 ? `Takes ${plural(listed.size, 'listed item')}.` : 'The menu has no listed item.';
      // The plugin looks the ids up only at the next stage.
      return finish(summary, filter.picks.length > 0);
    }
    case 'branch': {
      pass.anchor = filter.item === 'current' ? pass.current : outline.get(filter.item);
      if (!pass.anchor) return giveUp('branch', `The menu has no item ${filter.item}.`);
      const branch = withDescendants([pass.anchor]);
      selection.narrow((node) => branch.has(node), 'branch', 'is in the branch', 'is outside the branch');
      return finish(`Takes ${named(pass.anchor)} and all below it.`);
    }
    case 'unknown-title':
      return giveUp(filter.option, `The menu has no item with the title “${filter.title}”.`);
  }
}

export function pickedNodes(outline: Outline, picks: readonly Pick[]): Set<Node> {
  const nodesOf = (some: readonly Pick[]) => some.flatMap(({ id }) => outline.get(id) ?? []);
  const nodes = withDescendants(nodesOf(picks.filter(({ descendants }) => descendants)));
  for (const node of nodesOf(picks)) nodes.add(node);
  return nodes;
}
