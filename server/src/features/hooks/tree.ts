import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import type { EventKind } from '../../php';
import { firingsOf } from '../../project/hooks/firings';
import { declarationOf, identityOf, type Listener, ownerOf, placeOf } from '../../project/hooks/listener';
import { listenedHooksMatching } from '../../project/hooks/listeners';
import { listenersOf } from '../../project/hooks/settled';
import type { Project } from '../../project/project';
import type { TreeNode, TreeParams } from '../../protocol';
import { FIRED, FIRED_AS, LISTENED } from '../../registry/hooks/api';
import { labelOf } from '../../registry/hooks/callable';
import { isPattern, isTelling, shownName } from '../../registry/hooks/names';
import { hookingsIn } from '../../registry/hooks/packed';
import type { Unit } from '../../registry/unit';
import { shortLocation } from '../../text/markdown';
import { shownCallback, shownPriority } from './listener-table';

const MOST_SHOWN_AT_FIRST = 15;
const MOST_FIRINGS = 5;
const ICONS = { certain: 'symbol-method', uncertain: 'question', dormant: 'circle-slash' } as const;

const idOf = (...path: string[]) => JSON.stringify(path);

/** An id is the JSON of a path: a plugin or theme, `listens` or `fires`, a hook, and one that its pattern stands for. */
export function hooksTree(project: Project, { parent }: TreeParams): TreeNode[] {
  if (parent === undefined) return unitNodes(project);
  const path = Array.from(parent.matchAll(/"(?:[^"\\]|\\.)*"/g), ([part]) => JSON.parse(part) as string);
  const [root = '', group, ...names] = path;
  const name = names.at(-1);
  if (group === undefined) return groupNodes(project, root);
  if (name !== undefined && !isPattern(name))
    return [...firingNodes(project, path, name), ...listenerNodes(project, path, name)];
  const hooks = name === undefined ? hooksOf(project, root, group) : listenedHooksMatching(project, name);
  return hooks.map((hook) => hookNode(project, path, hook));
}

function unitNodes({ layout, code }: Project): TreeNode[] {
  const hooking = ['add_action', 'add_filter'].flatMap((name) => code.filesMentioning(name));
  const units = layout.units.filter(({ active }) => active);
  const hasHooks = ({ root, kind }: Unit) =>
    kind !== 'loose' || hooking.some((uri) => layout.unitOf(uri)?.root === root);
  return units.filter(hasHooks).map(({ root, name, kind }, _, { length }) => ({
    id: idOf(root),
    label: name,
    icon: kind === 'theme' ? 'paintcan' : 'plug',
    children: length === 1 ? 'expanded' : 'collapsed',
  }));
}

function groupNodes(project: Project, root: string): TreeNode[] {
  const groups = [
    { group: 'listens', label: 'Listens to', icon: 'arrow-small-left' },
    { group: 'fires', label: 'Fires', icon: 'arrow-small-right' },
  ];
  return groups.flatMap(({ group, ...node }): TreeNode | [] => {
    const { length } = hooksOf(project, root, group);
    const children = length <= MOST_SHOWN_AT_FIRST ? 'expanded' : 'collapsed';
    return length > 0 ? { id: idOf(root, group), ...node, description: String(length), children } : [];
  });
}

const hooksOf = derived((project: Project, root: string, group: string): string[] => {
  const { files, code, layout, hookLogs } = project;
  const isOwn = (uri: string) => isWithin(uri, root) && layout.unitOf(uri)?.root === root;
  const kinds: readonly EventKind[] = group === 'fires' ? FIRED : LISTENED;
  const scanned = files
    .ofKind('php')
    .flatMap(({ uri }) => (isOwn(uri) ? kinds.flatMap((kind) => code.namesIn(uri, kind)) : []));
  if (group === 'fires') return [...new Set(scanned.filter((name) => !isPattern(name) || isTelling(name)))].sort();
  const logged = hookLogs.flatMap(({ listeners }) =>
    listeners.files
      .filter(isOwn)
      .flatMap((uri) => hookingsIn(listeners, uri).filter(({ location }) => location.uri === uri)),
  );
  return [...new Set([...scanned.filter((name) => !isPattern(name)), ...logged.map(({ hook }) => hook)])].sort();
});

const coreFilters = derived((core: Project['core']) => new Set(core.hooks.namesOf('filter')));

function hookNode({ code, core }: Project, path: readonly string[], name: string): TreeNode {
  const isFilter = coreFilters(core).has(name) || code.filesNaming([FIRED_AS.filter], name).length > 0;
  return {
    id: idOf(...path, name),
    label: shownName(name),
    description: core.hooks.names.has(name) ? 'WordPress' : undefined,
    icon: isFilter ? 'filter' : 'symbol-event',
    children: 'collapsed',
  };
}

function firingNodes(project: Project, path: readonly string[], name: string): TreeNode[] {
  const firings = firingsOf(project, name).toSorted((a, b) => Number(!a.doc) - Number(!b.doc));
  return firings
    .filter(({ location }) => location)
    .slice(0, MOST_FIRINGS)
    .map(({ location, doc }, index) => ({
      id: `${idOf(...path)} fired ${index}`,
      label: `Fired in ${shortLocation(location!)}`,
      tooltip: doc?.summary,
      icon: 'broadcast',
      location,
    }));
}

function listenerNodes(project: Project, path: readonly string[], name: string): TreeNode[] {
  const nodes = listenersOf(project, name).map((each, index) =>
    listenerNode(project, each, `${idOf(...path)} ${index}`),
  );
  return nodes.length > 0
    ? nodes
    : [{ id: `${idOf(...path)} none`, label: 'Nothing listens to it', icon: 'dash', tone: 'muted' }];
}

function listenerNode(project: Project, listener: Listener, id: string): TreeNode {
  const { hook, priority, callable, standing, reason, source } = listener;
  const notes = [
    ownerOf(project, listener),
    standing !== 'certain' && standing,
    source === 'run' && 'found by running',
  ];
  return {
    id,
    label: `${shownPriority(priority)}  ${shownCallback(listener)}`,
    description: notes.filter(Boolean).join(', '),
    tooltip: [labelOf(callable), reason].filter(Boolean).join('\n'),
    icon: ICONS[standing],
    tone: standing === 'dormant' ? 'muted' : undefined,
    location: declarationOf(project, listener) ?? placeOf(listener),
    kind: callable.form === 'unknown' ? undefined : 'listener',
    data: { name: hook, id: identityOf(listener) },
  };
}
