import { viewUrlOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { usesOfTag } from '../../project/shortcodes/audit';
import { fateOf, situationOf } from '../../project/shortcodes/fate';
import { knownTags } from '../../project/shortcodes/known';
import type { Place } from '../../project/shortcodes/places';
import { writtenText } from '../../project/shortcodes/uses';
import { locationOfUse, type WrittenUse } from '../../project/shortcodes/written-uses';
import type { TreeNode } from '../../protocol';
import { HOLE } from '../../shortcodes/prose';
import { pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { displayTitle, plainText } from '../../site/titles';
import { plural } from '../../text/plural';

const MOST_NODES = 1000;
const LONGEST_LABEL = 80;
const MORE: TreeNode = { id: 'more', label: 'wp-signpost list uses has the rest', icon: 'ellipsis', tone: 'muted' };

/** The uses of a tag, or only its dead ones. */
export interface Selection {
  readonly tag: string;
  readonly onlyDead: boolean;
}

function* selected(project: Project, { tag, onlyDead }: Selection): Iterable<WrittenUse & { reason?: string }> {
  for (const use of usesOfTag(project, tag)) {
    const { dead, reason } = fateOf(project, situationOf(use, use.shortcode));
    if (dead || !onlyDead) yield { ...use, reason: dead ? reason : undefined };
  }
}

/** The posts, widgets, options and files that use a tag. */
export function holderNodes(project: Project, selection: Selection): TreeNode[] {
  const holders = new Map<string, { node: TreeNode; count: number; reason?: string }>();
  let isCut = false;
  for (const use of selected(project, selection)) {
    const id = idOf(use.place);
    if ((isCut = holders.size === MOST_NODES && !holders.has(id))) break;
    const holder = holders.get(id) ?? {
      node: { ...holderNode(project, use.place), id, location: locationOfUse(project, use) },
      count: 0,
    };
    holders.set(id, { ...holder, count: holder.count + 1, reason: holder.reason ?? use.reason });
  }
  const nodes = Array.from(holders.values(), ({ node, count, reason }): TreeNode => ({
    ...node,
    description: [node.description, count > 1 && plural(count, 'use')].filter(Boolean).join(', '),
    tooltip: reason,
    tone: reason ? 'warning' : undefined,
    children: 'collapsed',
  }));
  return isCut ? [...nodes, MORE] : nodes;
}

export function useNodes(project: Project, selection: Selection, holder: string): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (const use of selected(project, selection)) {
    if (idOf(use.place) === holder) nodes.push({ ...useNode(project, use), id: String(nodes.length) });
    // The uses of one holder come together.
    else if (nodes.length > 0) break;
  }
  return nodes.slice(0, MOST_NODES);
}

function idOf(place: Place): string {
  if (place.kind === 'file') return place.uri;
  if (place.kind === 'widget') return `widget ${place.widget.id}`;
  if (place.kind === 'option') return `option ${place.name}`;
  return place.kind === 'term' ? `term ${place.term.id}` : String(place.post.id);
}

function holderNode(project: Project, place: Place): Omit<TreeNode, 'id'> {
  if ('post' in place) return postNode(project, place.post);
  if (place.kind === 'option') return { label: place.name, description: 'option', icon: 'settings' };
  if (place.kind === 'term')
    return { label: plainText(place.term.name), description: place.term.taxonomy, icon: 'tag' };
  if (place.kind === 'widget') {
    const { id, title, sidebar } = place.widget;
    const description = sidebar ? `widget in ${sidebar}` : 'inactive widget';
    return { label: plainText(title) || id, description, icon: 'layout-sidebar-right' };
  }
  const path = project.files.displayPath(place.uri);
  const slash = path.lastIndexOf('/');
  return { label: path.slice(slash + 1), description: path.slice(0, Math.max(0, slash)), icon: 'file-code' };
}

function postNode(project: Project, post: Post): Omit<TreeNode, 'id'> {
  const url = viewUrlOf(project, post);
  const label = displayTitle(post);
  if (url === undefined) return { label, description: post.type, icon: 'layout' };
  const path = pathOfUrl(url);
  return {
    label,
    description: post.status === 'publish' ? path : `${post.status} ${post.type}`,
    icon: 'file',
    kind: 'page',
    data: { id: post.id, url, path },
  };
}

function useNode(project: Project, use: WrittenUse & { reason?: string }): Omit<TreeNode, 'id'> {
  const { tag, place, passage, shortcode, within, reason } = use;
  const opener = within.text
    .slice(shortcode.opener.start, shortcode.opener.end)
    .replace(new RegExp(`${HOLE}+`, 'g'), '…')
    .replace(/\s+/g, ' ');
  const written = within.path.length > 0 ? within.text.slice(shortcode.start, shortcode.end) : writtenText(use);
  const content = knownTags(project).has(tag) ? written : undefined;
  const field = place.kind === 'meta' ? `meta ${place.key}` : ['excerpt', 'title'].find((kind) => kind === place.kind);
  return {
    label: opener.length > LONGEST_LABEL ? `${opener.slice(0, LONGEST_LABEL)}…` : opener,
    description: field,
    tooltip: reason,
    ...(reason && { icon: 'warning', tone: 'warning' }),
    location: locationOfUse(project, use),
    kind: content && 'shortcode',
    data: content ? { content, url: passage.post && viewUrlOf(project, passage.post) } : undefined,
  };
}
