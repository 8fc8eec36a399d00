// The URL Changes view.
import type { Diff, ShortcodeChange, TreeNode, UrlChange, UrlChangeGroup, UrlChangeKind } from '../../protocol';
import { shortLocation } from '../../text/markdown';
import { plural } from '../../text/plural';
import { placesOf } from './groups';

const MOST_ROWS = 500;
const MOST_SHOWN_AT_ONCE = 12;
const ICONS: Readonly<Record<UrlChangeKind, string>> = {
  dies: 'circle-slash',
  taken: 'arrow-swap',
  moves: 'arrow-right',
  changes: 'layout',
  revives: 'check',
};
const VERBS: Readonly<Record<UrlChangeKind, string>> = {
  dies: 'Dies',
  taken: 'Shows something else',
  moves: 'Moves',
  changes: 'Changes template or status',
  revives: 'Works again',
};

export function diffTree(diff: Diff, parent: string | undefined): TreeNode[] {
  if (parent === undefined) return topLevel(diff);
  const group = diff.groups.find((each) => idOfGroup(each) === parent);
  if (group) {
    const urls = membersOf(diff, group).sort((a, b) => b.from.length - a.from.length);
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

function topLevel(diff: Diff): TreeNode[] {
  const { against, compared, groups, shortcodes } = diff;
  if (groups.length + shortcodes.length === 0) {
    const description =
      compared === 0 ? `no code differs from ${against}` : `${compared} URLs compared with ${against}`;
    return [{ id: 'nothing', label: 'Nothing changes', description, tooltip: description, icon: 'pass' }];
  }
  const nodes = groups.map((group) => groupNode(diff, group));
  const breaking = groups.filter(({ broken }) => broken).length;
  return [...nodes.slice(0, breaking), ...shortcodes.map(shortcodeNode), ...nodes.slice(breaking)];
}

const idOfGroup = ({ change, urls }: UrlChangeGroup) => `group ${change} ${urls[0]}`;
const idOfShortcode = ({ tag, attribute = '' }: ShortcodeChange) => `shortcode ${tag} ${attribute}`;

function membersOf(diff: Diff, group: UrlChangeGroup): UrlChange[] {
  const members = new Set(group.urls);
  return diff.urls.filter(({ url }) => members.has(url));
}

/** A sidebar cuts the summary off before its verb, so the label leads with what happens. */
function groupNode(diff: Diff, group: UrlChangeGroup): TreeNode {
  const { summary, change, broken, certain, cause, urls } = group;
  const isAlone = diff.groups.length + diff.shortcodes.length === 1;
  const { from, to } = placesOf(membersOf(diff, group));
  const verb = change === 'moves' && !broken ? 'Redirects' : VERBS[change];
  const places = from === '/' && urls.length > 1 ? 'across the site' : to ? `${from} → ${to}` : from;
  const line = cause && shortLocation(cause);
  return {
    id: idOfGroup(group),
    label: `${certain ? verb : `Probably ${verb.toLowerCase()}`}: ${places}`,
    description: [plural(urls.length, 'URL'), line].filter(Boolean).join(' · '),
    tooltip: line ? `${summary}, because of ${line}.` : summary,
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
