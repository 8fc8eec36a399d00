// The URL Changes view.
import type { Diff, ShortcodeChange, TreeNode, UrlChange, UrlChangeGroup, UrlChangeKind } from '../../protocol';
import { shortLocation } from '../../text/markdown';

const MOST_ROWS = 500;
const MOST_SHOWN_AT_ONCE = 12;
const ICONS: Readonly<Record<UrlChangeKind, string>> = {
  dies: 'circle-slash',
  taken: 'arrow-swap',
  moves: 'arrow-right',
  changes: 'layout',
  revives: 'check',
};

export function diffTree(diff: Diff, parent: string | undefined): TreeNode[] {
  if (parent === undefined) return topLevel(diff);
  const group = diff.groups.find((each) => idOfGroup(each) === parent);
  if (group) {
    const members = new Set(group.urls);
    const urls = diff.urls.filter(({ url }) => members.has(url)).sort((a, b) => b.from.length - a.from.length);
    return capped(parent, urls.map(urlNode));
  }
  const links = diff.urls.find(({ url }) => `url ${url}` === parent)?.from;
  const uses = diff.shortcodes.find((each) => idOfShortcode(each) === parent)?.uses;
  const places = links ?? uses?.map(({ place, location }) => ({ label: place, location })) ?? [];
  const icon = links ? 'link' : 'file';
  return capped(
    parent,
    places.map(({ label, location }, at) => ({ id: `${parent} ${at}`, label, location, icon })),
  );
}

function topLevel({ against, compared, groups, shortcodes }: Diff): TreeNode[] {
  if (groups.length + shortcodes.length === 0) {
    const description =
      compared === 0 ? `no code differs from ${against}` : `${compared} URLs compared with ${against}`;
    return [{ id: 'nothing', label: 'Nothing changes', description, tooltip: description, icon: 'pass' }];
  }
  const nodes = groups.map((group) => groupNode(group, groups.length + shortcodes.length === 1));
  const breaking = groups.filter(({ broken }) => broken).length;
  return [...nodes.slice(0, breaking), ...shortcodes.map(shortcodeNode), ...nodes.slice(breaking)];
}

const idOfGroup = ({ change, urls }: UrlChangeGroup) => `group ${change} ${urls[0]}`;
const idOfShortcode = ({ tag, attribute = '' }: ShortcodeChange) => `shortcode ${tag} ${attribute}`;

function groupNode(group: UrlChangeGroup, isAlone: boolean): TreeNode {
  const { summary, change, broken, certain, cause, urls } = group;
  const description = cause && shortLocation(cause);
  return {
    id: idOfGroup(group),
    label: summary,
    description,
    tooltip: description ? `${summary}, because of ${description}.` : summary,
    icon: ICONS[change],
    tone: broken && certain ? 'warning' : undefined,
    // A click goes to the cause and opens nothing, so a group starts open where that hides no other.
    children: isAlone || (broken && urls.length <= MOST_SHOWN_AT_ONCE) ? 'expanded' : 'collapsed',
    location: cause,
  };
}

function urlNode({ url, before, after, movedTo, from }: UrlChange): TreeNode {
  const links = from.length === 0 ? [] : [from.length === 1 ? '1 link' : `${from.length} links`];
  const inWords = ({ status, summary, template }: UrlChange['before']) =>
    [status, summary, template && `(${template})`].filter(Boolean).join(' ');
  return {
    id: `url ${url}`,
    label: url,
    description: [movedTo ? `→ ${movedTo}` : after.summary, ...links].join(' · '),
    tooltip: `Before: ${inWords(before)}\nAfter: ${inWords(after)}`,
    children: from.length > 0 ? 'collapsed' : undefined,
    command: { title: 'Test URL', command: 'signpost.testUrl', arguments: [{ url }] },
  };
}

function shortcodeNode(change: ShortcodeChange): TreeNode {
  const { summary } = change;
  return {
    id: idOfShortcode(change),
    label: summary,
    tooltip: summary,
    icon: 'symbol-array',
    tone: 'warning',
    children: 'collapsed',
  };
}

function capped(parent: string, nodes: TreeNode[]): TreeNode[] {
  const label = `${(nodes.length - MOST_ROWS).toLocaleString('en-US')} more`;
  const rest: TreeNode = {
    id: `${parent} more`,
    label,
    description: 'wp-signpost diff --format json lists all',
    tone: 'muted',
  };
  return nodes.length > MOST_ROWS ? [...nodes.slice(0, MOST_ROWS), rest] : nodes;
}
