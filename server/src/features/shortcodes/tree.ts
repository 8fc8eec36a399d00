import { groupBy } from '../../base/collections';
import type { Project } from '../../project/project';
import { allTallies, countOf, type Tally, useCount } from '../../project/shortcodes/audit';
import { fateByPlace, fateOf, fateOfTag } from '../../project/shortcodes/fate';
import { inactiveProviderOf } from '../../project/shortcodes/inactive';
import {
  declarationOf,
  type KnownShortcode,
  knownShortcodes,
  partlyKnownAs,
  unresolvedShortcodes,
} from '../../project/shortcodes/known';
import { sketchOf } from '../../project/shortcodes/signature';
import type { TreeNode, TreeParams } from '../../protocol';
import { callbackName } from '../../text/callback-name';
import { shortLocation } from '../../text/markdown';
import { plural } from '../../text/plural';
import { ownerOf, sampleOf } from './describe';
import { holderNodes, useNodes } from './tree-uses';
import { isOwn, neverUsed } from './use-entries';

const MOST_SHOWN_AT_FIRST = 20;

/** An id is the JSON of a path: a group, then a tag, then a post or a file. */
export function shortcodesTree(project: Project, { parent }: TreeParams): TreeNode[] {
  if (parent === undefined) return groups(project);
  const [group = '', tag, holder] = pathOf(parent);
  if (tag === undefined) return members(project, group);
  const selection = { tag, onlyDead: group === 'misplaced' };
  const nodes = holder === undefined ? holderNodes(project, selection) : useNodes(project, selection, holder);
  return nodes.map((node) => ({ ...node, id: idOf(...pathOf(parent), node.id) }));
}

const idOf = (...path: string[]) => JSON.stringify(path);

function pathOf(id: string): string[] {
  return Array.from(id.matchAll(/"(?:[^"\\]|\\.)*"/g), ([part]) => JSON.parse(part) as string);
}

/** The workspace's own come first. WordPress's and simulated ones show only when they are used. */
function byOwner(project: Project): Map<string, KnownShortcode[]> {
  const all = [...knownShortcodes(project).values()].sort((a, b) => a.tag.localeCompare(b.tag));
  const own = all.filter(isOwn).sort((a, b) => ownerOf(project, a).localeCompare(ownerOf(project, b)));
  const builtIn = all.filter((known) => !isOwn(known) && useCount(project, known.tag) > 0);
  return groupBy([...own, ...builtIn], (known) => `of ${ownerOf(project, known)}`);
}

/** By tag, the uses that nothing registers for visitors. */
function unregistered(project: Project): Map<string, Tally[]> {
  const isMissing = (tag: string) => !knownShortcodes(project).has(tag) && !partlyKnownAs(project, tag);
  return byTag(
    allTallies(project).filter(({ situation }) => isMissing(situation.tag) || fateOfTag(project, situation)?.dead),
  );
}

/** By tag, the uses that stay text for where they stand. */
function misplaced(project: Project): Map<string, Tally[]> {
  return byTag(
    allTallies(project).filter(({ situation }) => !fateOfTag(project, situation) && fateByPlace(project, situation)),
  );
}

function byTag(tallies: readonly Tally[]): Map<string, Tally[]> {
  const sorted = tallies.toSorted((a, b) => a.situation.tag.localeCompare(b.situation.tag));
  return groupBy(sorted, ({ situation }) => situation.tag);
}

function groups(project: Project): TreeNode[] {
  const owners = [...byOwner(project)];
  const total = owners.reduce((sum, [, shortcodes]) => sum + shortcodes.length, 0);
  const ownerNodes = owners.map(([group, shortcodes]): TreeNode => {
    const uses = shortcodes.reduce((sum, { tag }) => sum + useCount(project, tag), 0);
    return {
      id: idOf(group),
      label: ownerOf(project, shortcodes[0]!),
      description: `${plural(shortcodes.length, 'shortcode')}, ${plural(uses, 'use')}`,
      tooltip:
        uses > 0 && shortcodes.some(isOwn) ? `Without it, ${plural(uses, 'use')} would show as plain text.` : undefined,
      icon: shortcodes.some(isOwn) ? 'plug' : 'library',
      children: total <= MOST_SHOWN_AT_FIRST ? 'expanded' : 'collapsed',
    };
  });
  const group = (id: string, count: number, node: Omit<TreeNode, 'id'>): TreeNode[] =>
    count > 0 ? [{ id: idOf(id), description: String(count), children: 'collapsed', ...node }] : [];
  return [
    ...ownerNodes,
    ...group('unregistered', unregistered(project).size, {
      label: 'Used but not registered',
      tooltip: 'Nothing in this workspace registers these. Unless another plugin does, visitors see them as text.',
      icon: 'warning',
      tone: 'warning',
    }),
    ...group('misplaced', misplaced(project).size, {
      label: 'Not expanded',
      tooltip: 'These are registered, and stand where WordPress runs no shortcodes. Visitors see them as text.',
      icon: 'warning',
      tone: 'warning',
    }),
    ...group('unused', neverUsed(project).length, {
      label: 'Never used',
      tooltip: 'No content, stored value, template or PHP of this site uses these.',
      icon: 'circle-slash',
      tone: 'muted',
    }),
    ...group('unresolved', unresolvedShortcodes(project).length, {
      label: 'Unresolved',
      tooltip: 'Calls of add_shortcode whose tag could not be worked out by reading the code.',
      icon: 'question',
    }),
  ];
}

function members(project: Project, group: string): TreeNode[] {
  if (group === 'unregistered' || group === 'misplaced') {
    return Array.from((group === 'misplaced' ? misplaced : unregistered)(project), ([tag, tallies]) => {
      const inactive = group === 'unregistered' ? inactiveProviderOf(project, tag) : undefined;
      return {
        id: idOf(group, tag),
        label: `[${tag}]`,
        description: plural(countOf(tallies), 'use') + (inactive ? `, ${inactive.unit.name} is inactive` : ''),
        tooltip: fateOf(project, tallies[0]!.situation).reason,
        icon: 'bracket-error',
        children: 'collapsed',
      };
    });
  }
  if (group === 'unresolved') {
    return unresolvedShortcodes(project).map(({ known, reason, location }, index) => ({
      id: idOf(group, String(index)),
      label: `[${known ?? '…'}]`,
      description: shortLocation(location),
      tooltip: reason,
      icon: 'question',
      location,
    }));
  }
  const shortcodes = group === 'unused' ? neverUsed(project) : (byOwner(project).get(group) ?? []);
  return shortcodes.map((known) => tagNode(project, group, known));
}

function tagNode(project: Project, group: string, known: KnownShortcode): TreeNode {
  const { tag, source, standing, reason, registration, callback, location } = known;
  const uses = useCount(project, tag);
  const sketch = sketchOf(project, tag);
  const notes = [
    group === 'unused' ? ownerOf(project, known) : plural(uses, 'use'),
    source === 'run' && 'found by running',
    source !== 'simulated' && standing !== 'certain' && standing,
  ];
  return {
    id: idOf(group, tag),
    label: `[${tag}]`,
    description: notes.filter(Boolean).join(', '),
    tooltip:
      [sketch.summary, callback && `Callback: ${callbackName(callback)}`, source !== 'simulated' && reason]
        .filter(Boolean)
        .join('\n') || undefined,
    icon: 'bracket',
    tone: uses === 0 || (standing === 'dormant' && source !== 'simulated') ? 'muted' : undefined,
    children: uses > 0 ? 'collapsed' : undefined,
    location: registration ? declarationOf(registration) : location,
    kind: 'shortcode',
    data: { content: sampleOf(tag, sketch) },
  };
}
